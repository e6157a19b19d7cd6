export { persist } from './persist/persist.js';
export type { PersistOptions, PersistStorage } from './persist/options.js';
export type { Persistor } from './persist/store/persistor.js';
