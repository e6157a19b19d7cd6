'use client';
import * as React from 'react';
import type { Handle, Link } from '../provider/context.js';
import { Hub } from './Hub.js';
import type { Reader } from './Reader.js';
import type { Reading } from './Reading.js';

// Bundlers may read each export of React through a getter, which is slow for every hook's render.
const { useRef } = React;

/**
 * Returns the component's reader, which lasts as long as its store and its connected parent do. With
 * no link to a Provider, the reader gets a hub of its own.
 */
export function useReader<Kind extends Reader>(
  { store }: Handle,
  link: Link | undefined,
  reading: Reading<Kind>,
): Kind {
  // A ref, because `useMemo` would allocate on every render of every component.
  const ref = useRef<Kind>(undefined);
  const reader = ref.current;
  const hasSameHub = link ? reader?.hub === link.hub : reader?.hub.store === store;
  if (reader && hasSameHub && reader.parent === link?.parent) return reader;
  return (ref.current = reading.createReader(link?.hub ?? new Hub(store), link?.parent, reader));
}
