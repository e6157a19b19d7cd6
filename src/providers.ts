'use client';
import { createSharingProvider } from './react/provider/SharingProvider.js';
import { createProvider } from './subapps/Provider.js';
import { createTracker, createTrackerByDefault } from './tracking/ReadTracker.js';

/**
 * Runs a store for the components below. If another Provider already holds that store, this one
 * runs an independent copy, unless the store is `shared`.
 */
export const Provider = /* @__PURE__ */ createProvider(createTrackerByDefault);

/** Makes a store available to the hooks and connected components below. */
export const SharingProvider = /* @__PURE__ */ createSharingProvider(createTracker);
