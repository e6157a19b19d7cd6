import { useAppSelector } from './store';

/** It cannot be dismissed, since `onError` hears only the first of a run of failures. */
export function SaveWarning() {
  if (!useAppSelector((state) => state.hasStorageFailed)) return null;
  return (
    <p role="alert" className="card meter">
      Your notes could not be loaded or saved. The browser's storage may be full, blocked or
      damaged.
    </p>
  );
}
