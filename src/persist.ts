export { persist } from './persist/persistEnhancer.js';
export { fromReduxPersist } from './persist/storage/reduxPersistImport.js';
export type { PersistOptions, PersistStorage } from './persist/persistOptions.js';
export type { Persistor } from './persist/store/persistor.js';
