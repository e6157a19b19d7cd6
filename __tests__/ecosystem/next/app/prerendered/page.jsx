import { combineReducers, createStore } from 'hookdux';
import { StoreProvider, Visits } from '../client';
import { reducers } from '../reducers';

// Next.js cannot prerender this if making a store reads the clock or a random number.
export default function Page() {
  const store = createStore(combineReducers(reducers), {
    preloadedState: { user: 'nobody' },
    initialAction: { type: 'visit' },
  });
  return (
    <StoreProvider state={store.getState()}>
      <Visits />
    </StoreProvider>
  );
}
