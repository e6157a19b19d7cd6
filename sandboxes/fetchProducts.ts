import { request } from './request';

export type Product = { id: number; name: string; price: number };

const isProduct = (item: Partial<Product> | null): item is Product =>
  typeof item?.id === 'number' && typeof item.name === 'string' && typeof item.price === 'number';

export async function fetchProducts(query = '', init?: RequestInit): Promise<Product[]> {
  const list = await request<unknown>(`/products${query}`, init);
  if (Array.isArray(list) && list.every(isProduct)) return list;
  throw new Error('The server sent no list of products.');
}
