import { configureStore } from '@reduxjs/toolkit';
import { createStore, hookduxEnhancer, type StoreEnhancer } from 'hookdux';
import * as dropIn from 'hookdux/redux';
import { persist, type Persistor } from 'hookdux/persist';
import { legacy_createStore } from 'redux';
import { exactly } from './exactly';

const count = (state = 0) => state;
const saving = persist({ key: 'app', pick: ['count', ['auth', 'token']], merge: 'fields' });

const store = configureStore({
  reducer: { count },
  enhancers: (defaults) => defaults().concat(hookduxEnhancer(), saving),
});
exactly<{ count: number }>()(store.getState());
exactly<boolean>()(store.persist.isReady);
exactly<number>()(store.transaction(() => store.dispatch(() => 1 + 1)));
store.reset('count');
store.onload = ({ state, dispatch }) => {
  exactly<number>()(state.count);
  exactly<number>()(dispatch(() => 1 + 1));
};
// @ts-expect-error Only the main `createStore` has it.
store.addReducer('late', count);
// @ts-expect-error Only the main `createStore` has it.
store.removeReducer('late');

const reversed = configureStore({
  reducer: { count },
  enhancers: (defaults) => defaults().concat(saving).concat(hookduxEnhancer()),
});
exactly<Promise<void>>()(reversed.transaction(() => reversed.persist.purge()));

exactly<void>()(legacy_createStore(count, hookduxEnhancer()).reset());
exactly<boolean>()(legacy_createStore(count, saving).persist.isReady);
exactly<number>()(legacy_createStore(count, saving).getState());
exactly<boolean>()(dropIn.createStore(count, saving).persist.isReady);
exactly<boolean>()(dropIn.createStore(count, 1, saving).persist.isReady);
exactly<boolean>()(createStore(count, 1, saving).persist.isReady);
export const annotated: StoreEnhancer<{ persist: Persistor }> = saving;
exactly<boolean>()(createStore(count, saving).persist.isReady);
exactly<boolean>()(createStore(count, { enhancers: [saving] }).persist.isReady);

// An enhancer written in place still gets its parameters typed.
dropIn.createStore(count, (create) => (reducer, state) => create(reducer, state));
createStore(count, (create) => (reducer, state) => create(reducer, state));
