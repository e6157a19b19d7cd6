import { cookies } from 'next/headers';

export async function getUser() {
  const name = (await cookies()).get('user')?.value ?? 'guest';
  return { id: name, name };
}

export const getProduct = async (id) => ({ id, name: `Product ${id}` });
