import { configureStore } from '@reduxjs/toolkit';
import { hookduxEnhancer } from 'hookdux';
import { persist } from 'hookdux/persist';
import { Tracking } from 'hookdux/tracking';
import { Provider } from 'react-redux';
import type { Reducer } from 'redux';

const count: Reducer<number> = (state = 0) => state;
const store = configureStore({
  reducer: { count },
  enhancers: (defaults) => defaults().concat(hookduxEnhancer(), persist({ key: 'app' })),
});
export const isReady: boolean = store.transaction(() => store.persist.isReady);

export const app = (
  <Provider store={store}>
    <Tracking deep>{store.getState().count}</Tracking>
  </Provider>
);
