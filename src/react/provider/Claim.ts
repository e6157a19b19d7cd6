'use client';
import * as React from 'react';
import { alwaysCleansUp } from '../alwaysCleansUp.js';
import { useCommitEffect } from '../useCommitEffect.js';
import type { Lease } from './lease.js';

interface ClaimProps {
  lease: Lease;
  beforeClaim(): void;
}

/** Ties a lease to React's effects. As the Provider's first child, it goes before any other. */
export function Claim({ lease, beforeClaim }: ClaimProps): undefined {
  // Unlike the others, this clean-up is skipped by StrictMode and by hiding.
  React.useInsertionEffect(() => lease.release, [lease]);
  useCommitEffect(() => {
    beforeClaim();
    lease.claim();
  }, [lease]);
  React.useEffect(
    () => () => {
      lease.unload();
      if (!alwaysCleansUp()) lease.release();
    },
    [lease],
  );
}
