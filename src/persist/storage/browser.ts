/** The global object of a page or a worker. Node has locks and channels too, but no tabs. */
export function getBrowser(): Partial<typeof globalThis> | undefined {
  return globalThis.window ?? ('WorkerGlobalScope' in globalThis ? globalThis : undefined);
}
