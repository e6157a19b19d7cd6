export const POINTS = 60;

type Props = { title: string; unit: string; lines: { color: string; values: number[] }[] };

/** One line for each side, on a scale from zero. */
export function Plot({ title, unit, lines }: Props) {
  const top = Math.max(1, ...lines.flatMap(({ values }) => values));
  return (
    <figure>
      <figcaption className="muted">
        {title}, from 0 to {Math.ceil(top).toLocaleString('en')} {unit}
      </figcaption>
      <svg
        className="plot"
        role="img"
        aria-label={title}
        viewBox={`0 -3 ${POINTS - 1} 106`}
        preserveAspectRatio="none"
      >
        {lines.map(({ color, values }) => (
          <polyline
            key={color}
            points={values
              .map((value, x) => `${x},${100 - (100 * value) / Math.ceil(top)}`)
              .join(' ')}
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
