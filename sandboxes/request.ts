export type Product = { id: number; name: string; price: number };

export const messageOf = (error: unknown) =>
  error instanceof Error ? error.message : String(error);

/** Resolves to the server's JSON. Any failure rejects, with a message that a user can be shown. */
export async function request<Data>(path: string, init?: RequestInit): Promise<Data> {
  const response = await fetch(`/api${path}`, init).catch((cause: unknown) => {
    throw init?.signal?.aborted ? cause : new Error('The server cannot be reached.', { cause });
  });
  // A proxy or a crashed server may answer with plain text or HTML.
  const body = await response.json().catch(() => undefined);
  if (!response.ok) {
    const hasReason = typeof body?.error === 'string';
    throw new Error(hasReason ? body.error : `The server failed, with status ${response.status}.`);
  }
  if (body === undefined) throw new Error("The server's answer could not be read.");
  return body;
}
