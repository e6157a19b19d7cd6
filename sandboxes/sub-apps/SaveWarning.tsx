import { useAppDispatch, useAppSelector } from './store';

export function SaveWarning() {
  const dispatch = useAppDispatch();
  if (!useAppSelector((state) => state.hasStorageFailed)) return null;
  return (
    <p role="alert" className="card meter">
      Your notes could not be loaded or saved. The browser's storage may be full, blocked or
      damaged. <button onClick={() => dispatch({ type: 'warningDismissed' })}>Dismiss</button>
    </p>
  );
}
