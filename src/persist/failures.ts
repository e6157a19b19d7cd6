import type { PersistOptions } from './persistOptions.js';

/** Passes a failure to `onError`, with the error behind it as its `cause`. */
export function report(options: PersistOptions, problem: string, cause: unknown): void {
  const { key, onError = console.error } = options;
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  const error = Object.assign(new Error(`persist "${key}": ${problem}: ${reason}`), { cause });
  try {
    onError(error);
  } catch (thrown) {
    // Saving must outlive a faulty handler.
    console.error(error, thrown);
  }
}
