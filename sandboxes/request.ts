export type Product = { id: number; name: string; price: number };

export async function request<Data>(path: string, signal?: AbortSignal): Promise<Data> {
  const response = await fetch(`/api${path}`, { signal });
  const { data, error } = await response.json();
  if (error) throw new Error(error);
  return data;
}
