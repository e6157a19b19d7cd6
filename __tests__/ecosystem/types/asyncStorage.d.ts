// The part of version 3's types that the docs rely on. The package itself needs all of React Native.
declare module '@react-native-async-storage/async-storage' {
  export interface AsyncStorage {
    getItem(key: string): Promise<string | null>;
    setItem(key: string, value: string): Promise<void>;
    removeItem(key: string): Promise<void>;
  }
  export function createAsyncStorage(databaseName: string): AsyncStorage;
  /** Version 2's store. */
  const legacyStorage: AsyncStorage;
  export default legacyStorage;
}
