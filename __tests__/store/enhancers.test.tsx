// The app's enhancers sit outside the part of the store that records actions and holds notifications.
import { autoBatchEnhancer, SHOULD_AUTOBATCH } from '@reduxjs/toolkit';
import { renderHook } from '@testing-library/react';
import { applyMiddleware, createStore, hookduxEnhancer, Provider, useActionEffect } from 'hookdux';
import { thunk } from 'redux-thunk';
import { add, counter, send } from '../support';

function listen(enhancers) {
  const [store, effect] = [createStore(counter, { enhancers }), jest.fn()];
  const wrapper = ({ children }) => <Provider store={store}>{children}</Provider>;
  renderHook(() => useActionEffect('add', effect), { wrapper });
  return { store, effect };
}

it('reports an action at once, although an enhancer delays the notification', () => {
  const { store, effect } = listen([
    autoBatchEnhancer({ type: 'callback', queueNotification() {} }),
  ]);
  send(store, { ...add(), meta: { [SHOULD_AUTOBATCH]: true } });
  expect(effect).toHaveBeenCalledTimes(1);
});

it("reports a thunk's action, although an enhancer gives the reducer another state", () => {
  const clearing = (create) => (reducer, state) =>
    create((_, action) => reducer(undefined, action), state);
  const { store, effect } = listen([applyMiddleware(thunk), clearing]);
  send(store, (dispatch) => dispatch(add()));
  expect(effect).toHaveBeenCalledTimes(1);
});

it('tells an enhancer of a transaction once, even if hookduxEnhancer is listed before it', () => {
  const listener = jest.fn();
  const subscribing =
    (create) =>
    (...args) => {
      const store = create(...args);
      store.subscribe(listener);
      return store;
    };
  const store = createStore(counter, { enhancers: [hookduxEnhancer(), subscribing] });
  store.transaction(() => [add(), add()].forEach((action) => store.dispatch(action)));
  expect(listener).toHaveBeenCalledTimes(1);
});
