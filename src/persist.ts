export { persist } from './persist/persistEnhancer.js';
export type { PersistOptions, PersistStorage } from './persist/persistOptions.js';
export type { Persistor } from './persist/store/persistor.js';
