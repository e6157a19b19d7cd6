/** Reads an own property. A getter is not called, since it may throw, or give a new value each time. */
export function ownValueAt(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}
