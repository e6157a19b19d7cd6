// Each subject makes a store from reducers, and binds `select(state, props)` to a view.
import * as hookdux from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { Fragment, memo, useEffect, useState } from 'react';
import * as reactRedux from 'react-redux';
import * as redhooks from 'redhooks';
import * as redux from 'redux';
import { createStore as createZustand, useStore as useZustand } from 'zustand';
import { TrackingProvider } from './TrackingProvider.jsx';

const viaHook = (useSelect) => (select, View) =>
  memo(function Selecting(props) {
    return View({ ...props, value: useSelect((state) => select(state, props)) });
  });
const viaConnect = (connect) => (select, View) =>
  connect((state, props) => ({ value: select(state, props) }))(View);
const createReduxStore = (reducers) => redux.createStore(redux.combineReducers(reducers));

function reduxLike(name, makeStore, { Provider, useSelector, connect }) {
  const subject = (bind) => (reducers) => {
    const store = makeStore(reducers);
    return {
      bind,
      useSelector,
      dispatch: store.dispatch,
      Root: ({ children }) => <Provider store={store}>{children}</Provider>,
    };
  };
  return {
    [`${name} useSelector`]: subject(viaHook(useSelector)),
    [`${name} connect`]: subject(viaConnect(connect)),
  };
}

export const subjects = {
  ...reduxLike('react-redux', createReduxStore, reactRedux),
  ...reduxLike('hookdux', hookdux.createStore, hookdux),
  ...reduxLike('Tracking', hookdux.createStore, { ...hookdux, Provider: TrackingProvider }),
  ...reduxLike('ConcurrentProvider', hookdux.createStore, {
    ...hookdux,
    Provider: ConcurrentProvider,
  }),

  'zustand useSelector'(reducers) {
    const reducer = redux.combineReducers(reducers);
    const store = createZustand(() => reducer(undefined, { type: 'init' }));
    const useSelect = (select) => useZustand(store, select);
    return {
      bind: viaHook(useSelect),
      useSelector: useSelect,
      Root: Fragment,
      dispatch: (action) => store.setState(reducer(store.getState(), action), true),
    };
  },

  'redhooks connect'(reducers) {
    const store = redhooks.createStore(reducers);
    let dispatch;
    store.onload = (loaded) => (dispatch = loaded.dispatch);
    const Provider = redhooks.default;
    return {
      bind: viaConnect(redhooks.connect),
      dispatch: (action) => dispatch(action),
      Root: ({ children }) => <Provider store={store}>{children}</Provider>,
    };
  },

  // The floor: no store, and each action is wired to the very components that it changes.
  'useState useSelector'() {
    const setters = [];
    const bind = (_select, View) =>
      memo(function Wired(props) {
        const [value, setValue] = useState(0);
        useEffect(() => void (setters[props.id] = setValue), [props.id]);
        return View({ ...props, value });
      });
    const increment = (set) => set((value) => value + 1);
    const dispatch = ({ type, id }) =>
      type === 'all' ? setters.forEach(increment) : type === 'one' && increment(setters[id]);
    return { bind, dispatch, Root: Fragment };
  },
};
