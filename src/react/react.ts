'use client';
// A namespace import, because a server component's React lacks some of the names.
import * as Namespace from 'react';

// An alias survives the build, so that an app's bundle imports React once, not once per module.
export import React = Namespace;

/** A React without Activity skips an insertion effect's clean-up when a suspended tree unmounts. */
export const alwaysCleansUp = (): boolean => 'Activity' in React;
