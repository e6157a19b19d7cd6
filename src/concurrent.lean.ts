'use client';
// This is the entry under the export condition `hookdux-lean`: the same API, without tracking.
import { createConcurrentProvider } from './concurrent/ConcurrentProvider.js';
import { createNoTracker } from './react/readers/createNoTracker.js';

export const ConcurrentProvider = /* @__PURE__ */ createConcurrentProvider(createNoTracker);
