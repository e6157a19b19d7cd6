/** Calls `callback`. React 18 and later batch updates by themselves. */
export function batch(callback: () => void): void {
  callback();
}
