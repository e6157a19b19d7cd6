/** Makes a function that returns a shuffled copy of a list. One seed gives the same copies each time. */
export function createShuffle(seed) {
  const random = () => (seed = (seed * 48271) % 2147483647);
  return (items) =>
    items
      .map((item) => [item, random()])
      .sort(([, a], [, b]) => a - b)
      .map(([item]) => item);
}
