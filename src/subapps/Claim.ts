'use client';
import * as React from 'react';
import { useCommitEffect } from '../react/useCommitEffect.js';
import type { Lease } from './lease.js';

interface ClaimProps {
  lease: Lease;
  beforeClaim(): void;
}

/**
 * Claims and releases a lease (see lease.ts) from React's effects. This component is the Provider's
 * first child, so its effects run before those of the app's components.
 */
export function Claim({ lease, beforeClaim }: ClaimProps): undefined {
  // The release belongs in an insertion effect, because React does not run that kind of clean-up
  // for StrictMode's trial unmount, or when it hides a tree.
  React.useInsertionEffect(() => lease.release, [lease]);
  useCommitEffect(() => {
    beforeClaim();
    lease.claim();
  }, [lease]);
}
