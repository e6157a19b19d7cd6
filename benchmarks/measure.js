export const heap = () => (globalThis.gc(), performance.memory.usedJSHeapSize);

export function time(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}
