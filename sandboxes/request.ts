export const messageOf = (error: unknown) =>
  error instanceof Error ? error.message : String(error);

export const TIMEOUT_MS = 10_000;

/** Resolves to the server's JSON. Any failure rejects, with a message that a user can be shown. */
export async function request<Data>(path: string, init?: RequestInit): Promise<Data> {
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  const signal = init?.signal ? AbortSignal.any([init.signal, timeout]) : timeout;
  function fail(cause: unknown): never {
    if (init?.signal?.aborted) throw cause;
    const reason = timeout.aborted ? 'took too long to answer' : 'cannot be reached';
    throw new Error(`The server ${reason}.`, { cause });
  }
  const response = await fetch(`/api${path}`, { ...init, signal }).catch(fail);
  // A proxy or a crashed server may answer with plain text or HTML.
  const body = await response.json().catch((cause) => (signal.aborted ? fail(cause) : undefined));
  if (!response.ok) {
    const hasReason = typeof body?.error === 'string';
    throw new Error(hasReason ? body.error : `The server failed, with status ${response.status}.`);
  }
  if (body === undefined) throw new Error("The server's answer could not be read.");
  return body;
}
