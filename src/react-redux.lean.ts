// This is the entry under the export condition `hookdux-lean`: the same API, without tracking.
export * from './react-redux.js';
export { SharingProvider as Provider } from './providers.lean.js';
