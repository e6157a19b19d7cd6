'use client';
import * as React from 'react';
import { alwaysCleansUp } from '../react/alwaysCleansUp.js';
import type { Lease } from './lease.js';

/**
 * Unloads a lease (see lease.ts). This component is the Provider's last child, so its clean-up runs
 * after those of the app's components, and a saga hears what they dispatch.
 */
export function Unload({ lease }: { lease: Lease }): undefined {
  React.useEffect(() => {
    const afterCleanUps = lease.mountEffects();
    return () => {
      afterCleanUps();
      // An older React may skip the clean-up in Claim.ts that releases the lease.
      if (!alwaysCleansUp()) lease.release();
    };
  }, [lease]);
}
