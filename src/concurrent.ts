'use client';
import { createConcurrentProvider } from './concurrent/ConcurrentProvider.js';
import { createTrackerByDefault } from './tracking/ReadTracker.js';

/**
 * Takes the place of `Provider`, and lets a dispatch inside `startTransition` be a transition:
 * interruptible, and showing no Suspense fallback.
 */
export const ConcurrentProvider = /* @__PURE__ */ createConcurrentProvider(createTrackerByDefault);
