'use client';
import { useDispatch } from 'hookdux';
import Link from 'next/link';
import { useParams, useRouter } from 'next/navigation';
import { useLayoutEffect } from 'react';
import { ProductStore } from './ProductProvider';
import { useAppSelector } from './UserProvider';

export function Details() {
  const [{ id }, router, dispatch] = [useParams(), useRouter(), useDispatch()];
  const name = ProductStore.useSelector(({ product }) => product.name);
  const cart = useAppSelector(({ user, itemCount }) => `${user.name} has ${itemCount}`);
  useLayoutEffect(() => void (window.commits ??= new Set()).add(`${id}: ${name}`));
  return (
    <>
      <h1>{name}</h1>
      <button onClick={() => dispatch({ type: 'added' })}>{cart}</button>
      <button onClick={() => router.refresh()}>Refresh</button>
      <Link href={`/shop/${Number(id) + 1}`}>Next</Link>
    </>
  );
}
