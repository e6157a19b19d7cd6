import { useStore } from 'hookdux';
import { actions, type State } from './state';

export default function SaveWarning() {
  const { state, dispatch } = useStore<State>();
  if (!state.hasSaveFailed) return null;
  return (
    <p role="alert">
      Your todos could not be saved, and may be gone after a reload. The browser's storage may be
      full or blocked. <button onClick={() => dispatch(actions.warn(false))}>Dismiss</button>
    </p>
  );
}
