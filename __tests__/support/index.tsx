import { format } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { act } from '@testing-library/react';
import * as main from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as dropIn from 'hookdux/react-redux';
import { Component, Fragment, StrictMode } from 'react';

export const counter = (state = 0, { type, by = 1 }) =>
  type === 'add' ? state + by : type === 'double' ? state * 2 : state;
export const add = (by = 1) => ({ type: 'add', by });

/** A reducer for any state: `set` replaces it, `patch` merges into it. */
export const holding =
  (initial) =>
  (state = initial, action) =>
    action.type === 'set'
      ? action.state
      : action.type === 'patch'
        ? { ...state, ...action.state }
        : state;
export const set = (state) => ({ type: 'set', state });
export const patch = (state) => ({ type: 'patch', state });

export const send = (store, ...actions) =>
  act(() => actions.forEach((action) => store.dispatch(action)));
export const text = () => document.body.textContent;

export const owningProviders = [
  ['Provider', main.Provider],
  ['ConcurrentProvider', ConcurrentProvider],
];
export const providers = [...owningProviders, ['the drop-in Provider', dropIn.Provider]];
export const modes = [
  ['without StrictMode', Fragment],
  ['in StrictMode', StrictMode],
];

/** Each turns `select(state, props)` and `View` into a component that passes `value` to `View`. */
export const bindings = [
  [
    'useSelector',
    (select, View = Value) =>
      function Selecting(props) {
        return <View {...props} value={main.useSelector((state) => select(state, props))} />;
      },
  ],
  [
    'connect',
    (select, View = Value) =>
      main.connect((state, props) => ({ value: select(state, props) }))(View),
  ],
];

export const Value = ({ value }) => <span>{String(value)}</span>;

export class Boundary extends Component {
  state = { error: null };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children;
  }
}

export function captureConsole(level = 'error') {
  const messages = [];
  console[level].mockImplementation((...args) => messages.push(format(...args)));
  return messages;
}

export function deferred() {
  const handles = {};
  handles.promise = new Promise((resolve, reject) => Object.assign(handles, { resolve, reject }));
  return handles;
}

/** `<Wait />` suspends until `open()`. */
export function createGate() {
  const { promise, resolve } = deferred();
  let isOpen = false;
  return {
    Wait() {
      if (!isOpen) throw promise;
      return null;
    },
    open: () =>
      act(async () => {
        isOpen = true;
        resolve();
      }),
  };
}

/** Lets React's own scheduler finish, in a test that does not use `act`. */
export async function settle() {
  for (let n = 0; n < 6; n++) await new Promise((resolve) => setImmediate(resolve));
}

export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  // A WeakRef holds its target until the task ends.
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext('gc')();
}

/** Returns a list that gets the state at each notification. */
export function listened(store) {
  const states = [];
  store.subscribe(() => states.push(store.getState()));
  return states;
}
