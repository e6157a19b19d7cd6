'use client';
import * as React from 'react';

/**
 * Tells whether React runs an insertion effect's clean-up even when a hidden tree unmounts. React DOM
 * does from 19.2, which brought `Activity`, and the other renderers from 19.3.
 */
export function alwaysCleansUp(): boolean {
  return (
    'Activity' in React && (typeof document === 'object' || !React.version.startsWith('19.2.'))
  );
}
