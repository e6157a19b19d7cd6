'use client';
import * as React from 'react';
import type { Reader, Snapshot } from '../react/hooks/useSelector.js';
import type { Handle } from '../react/provider/context.js';
import type { Reading } from '../react/provider/link.js';
import { ConcurrentReader } from './ConcurrentReader.js';
import type { ConcurrentStore } from './ConcurrentStore.js';
import { useConcurrentValue } from './useConcurrentValue.js';

/** How the hooks and `connect` read under one ConcurrentProvider. */
export function createReading(
  store: ConcurrentStore,
  handle: Handle,
  StampContext: React.Context<unknown>,
  ConnectsContext: React.Context<number>,
): Reading {
  const readers = new WeakMap<Reader, ConcurrentReader>();

  function useSnapshot(plain: Reader): Snapshot {
    let reader = readers.get(plain);
    if (!reader) {
      const { parent } = plain.link;
      reader = new ConcurrentReader(store, plain, parent && readers.get(parent.reader));
      readers.set(plain, reader);
    }
    const selection = reader.startFrom(plain.selection!);
    return { value: useConcurrentValue(store, StampContext, handle, reader, selection) };
  }

  return {
    useHookSnapshot: useSnapshot,
    useConnectSnapshot(plain) {
      // Reading this context lets the Provider force the wrapper to render.
      React.useContext(ConnectsContext);
      return useSnapshot(plain);
    },
    committedSelection: (plain) => readers.get(plain)?.committed,
  };
}
