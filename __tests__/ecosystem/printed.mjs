/** The lines that scripts/pack.mjs printed under the heading that starts with these words. */
export function printedUnder(heading, output) {
  const paragraphs = output.split('\n\n');
  const index = paragraphs.findIndex((paragraph) => paragraph.startsWith(heading));
  if (index < 0) throw new Error(`No printed heading starts with "${heading}".`);
  return paragraphs[index + 1];
}
