export const POINTS = 60;

type Props = { title: string; unit: string; lines: { color: string; values: number[] }[] };

const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundUp(value: number) {
  const magnitude = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].find((step) => step * magnitude >= value)! * magnitude;
}

/** One line for each side. The scale follows the medians, so a spike runs off the top. */
export function Plot({ title, unit, lines }: Props) {
  const top = roundUp(Math.max(1, ...lines.map(({ values }) => 1.5 * median(values))));
  return (
    <figure>
      <figcaption className="muted">
        {title}, from 0 to {top.toLocaleString('en')} {unit}
      </figcaption>
      <svg
        className="plot"
        role="img"
        aria-label={title}
        viewBox={`0 0 ${POINTS - 1} 103`}
        preserveAspectRatio="none"
      >
        {lines.map(({ color, values }) => (
          <polyline
            key={color}
            points={values.map((value, x) => `${x},${100 - (100 * value) / top}`).join(' ')}
            fill="none"
            stroke={color}
            strokeWidth={2}
            vectorEffect="non-scaling-stroke"
          />
        ))}
      </svg>
    </figure>
  );
}
