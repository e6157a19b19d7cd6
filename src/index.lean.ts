// This is the entry under the export condition `hookdux-lean`: the same API, without tracking.
export * from './index.js';
export { Provider, Provider as default } from './providers.lean.js';
