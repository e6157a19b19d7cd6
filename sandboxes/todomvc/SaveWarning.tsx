import { useStore } from 'hookdux';
import { actions, type State } from './state';

export default function SaveWarning() {
  const { state, dispatch } = useStore<State>();
  if (!state.hasStorageFailed) return null;
  return (
    <p role="alert">
      Some todos could not be loaded or saved. The browser's storage may be full, blocked or
      damaged. <button onClick={() => dispatch(actions.warn(false))}>Dismiss</button>
    </p>
  );
}
