'use client';
import * as React from 'react';
import type { ConnectReading, Reading } from '../react/readers/Reading.js';
import { ConcurrentReader } from './ConcurrentReader.js';
import type { ConcurrentStore } from './ConcurrentStore.js';
import { useConcurrentValue } from './useConcurrentValue.js';

interface Readings {
  hookReading: Reading<ConcurrentReader>;
  connectReading: ConnectReading<ConcurrentReader>;
}

/** How the hooks and `connect` read under one ConcurrentProvider. */
export function createReadings(
  store: ConcurrentStore,
  StampContext: React.Context<unknown>,
  ConnectsContext: React.Context<number>,
): Readings {
  const hookReading: Readings['hookReading'] = {
    createReader: (_, parent) => new ConcurrentReader(store, parent),
    useValue: (...args) => useConcurrentValue(store, StampContext, ...args),
  };
  const connectReading: Readings['connectReading'] = {
    ...hookReading,
    // Parents and children render together here, so no chain of commits can grow too long.
    maxWaitingDepth: Infinity,
    useValue(...args) {
      // Reading this context lets the Provider force the wrapper to render.
      React.useContext(ConnectsContext);
      return useConcurrentValue(store, StampContext, ...args);
    },
  };
  return { hookReading, connectReading };
}
