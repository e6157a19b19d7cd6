'use client';
import * as React from 'react';

/**
 * Tells whether React always runs an insertion effect's clean-up. The versions that have no
 * `Activity` skip it when a suspended tree unmounts.
 */
export const alwaysCleansUp = (): boolean => 'Activity' in React;
