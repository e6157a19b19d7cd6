'use client';
import * as React from 'react';

/** A React without Activity skips an insertion effect's clean-up when a suspended tree unmounts. */
export const alwaysCleansUp = (): boolean => 'Activity' in React;
