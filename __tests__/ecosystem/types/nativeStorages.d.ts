// What the docs rely on in AsyncStorage 3, MMKV 4 and SecureStore 58, which need all of React Native.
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

declare module 'react-native-mmkv' {
  export function createMMKV(): {
    getString(key: string): string | undefined;
    set(key: string, value: string): void;
    remove(key: string): boolean;
  };
}

declare module 'expo-secure-store' {
  export function getItemAsync(key: string): Promise<string | null>;
  export function setItemAsync(key: string, value: string): Promise<void>;
  export function deleteItemAsync(key: string): Promise<void>;
}
