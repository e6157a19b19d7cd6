'use client';
import { createSharingProvider } from './react/provider/SharingProvider.js';
import { createNoTracker } from './react/readers/createNoTracker.js';
import { createProvider } from './subapps/Provider.js';

export const Provider = /* @__PURE__ */ createProvider(createNoTracker);
export const SharingProvider = /* @__PURE__ */ createSharingProvider(createNoTracker);
