/** Draws the cost of one changed value, as one bar for each subject. */
export function drawChart(results) {
  const rows = Object.entries(results).sort(([, a], [, b]) => a.one - b.one);
  const longest = rows.at(-1)[1].one;
  const bars = rows.map(([name, { one }], index) => {
    const [y, width] = [44 + index * 24, Math.max(1, Math.round((one / longest) * 380))];
    const fill = /hookdux|drop-in|Concurrent/.test(name) ? '#4338ca' : '#9aa1b2';
    return `<text x="230" y="${y + 13}" text-anchor="end">${name.replace('useState useSelector', 'hand-wired useState')}</text><rect x="240" y="${y}" width="${width}" height="17" fill="${fill}"/><text x="${246 + width}" y="${y + 13}">${one.toFixed(2)} ms</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="710" height="${56 + rows.length * 24}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="26" font-weight="bold">One value changes among 10,000 components: dispatch to commit (shorter is better)</text>
${bars.join('\n')}
</svg>
`;
}
