// Holds the hooks and `connect` to what React documents of `useSyncExternalStore`.
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { connect, createStore, Provider, useSelector } from 'hookdux';
import * as React from 'react';
import { quiet, tracked } from '../support/tracking';
import { bindings, holding, modes, patch, send, text } from '../support';
import { seedOr } from '../support/seed';

const Tracked = tracked(Provider);

/** The tests set this, to stand between hookdux and React. */
let mockHook;
jest.mock('react', () => {
  const actual = jest.requireActual('react');
  return { ...actual, useSyncExternalStore: (...args) => mockHook(actual, ...args) };
});

describe.each(modes)('%s', (_, wrapper) => {
  /** Plays `steps` on a tree of readers, and lists each way in which one broke the contract. */
  function findBreaches({ kinds, tracking, steps }) {
    const store = createStore(holding({ a: 0, b: 0, c: 0 }));
    const breaches = new Set();
    const checkedSubscribes = new WeakMap();
    const checkedSnapshots = new WeakMap();
    const lastCalls = new WeakMap();
    let changes = 0;
    let isRendering = false;
    let isInSnapshot = false;
    store.subscribe(() => changes++);

    const checkSubscribe = (subscribe, renderedAt) => (listener) =>
      subscribe(() => {
        if (isRendering || isInSnapshot) breaches.add('the listener was called from a read');
        if (changes === (lastCalls.get(subscribe) ?? renderedAt)) {
          breaches.add('the listener was called with no change');
        }
        lastCalls.set(subscribe, changes);
        listener();
      });

    function checkSnapshot(getSnapshot) {
      let last;
      return () => {
        isInSnapshot = true;
        const [value, again] = [getSnapshot(), getSnapshot()];
        isInSnapshot = false;
        const now = { value, changes };
        const isSameStore = last?.changes === changes;
        if (value !== again || (isSameStore && value !== last.value)) {
          breaches.add('getSnapshot changed with no change');
        }
        last = now;
        return value;
      };
    }

    mockHook = (actual, subscribe, getSnapshot, getServerSnapshot) => {
      if (!checkedSubscribes.has(subscribe)) {
        checkedSubscribes.set(subscribe, checkSubscribe(subscribe, changes));
      }
      if (!checkedSnapshots.has(getSnapshot)) {
        checkedSnapshots.set(getSnapshot, checkSnapshot(getSnapshot));
      }
      return actual.useSyncExternalStore(
        checkedSubscribes.get(subscribe),
        checkedSnapshots.get(getSnapshot),
        getServerSnapshot,
      );
    };

    const View = ({ level, name, value }) => (
      <>
        {value}
        {level + 1 < kinds.length && element(level + 1, value % 2 ? 'c' : name)}
      </>
    );
    const readers = {
      connect: connect((state, { name }) => ({ value: state[name] }))(View),
      hook: React.memo(function Hook(props) {
        isRendering = true;
        const value = useSelector((state) => state[props.name]);
        isRendering = false;
        return <View {...props} value={value} />;
      }),
    };
    const element = (level, name) => React.createElement(readers[kinds[level]], { level, name });
    const ui = (name) => (
      <Tracked store={store} tracking={tracking} {...quiet}>
        {element(0, name)}
      </Tracked>
    );
    const { rerender, unmount } = render(ui('a'), { wrapper });
    for (const { change, name } of steps) {
      act(() => {
        if (change) store.dispatch(patch(change));
        if (name) rerender(ui(name));
      });
    }
    unmount();
    return [...breaches];
  }

  it('calls the listener once for a change, and keeps each snapshot until the next', () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const change = fc.dictionary(name, fc.nat(3), { noNullPrototype: true });
    const app = fc.record({
      kinds: fc.array(fc.constantFrom('hook', 'connect'), { minLength: 1, maxLength: 4 }),
      tracking: fc.boolean(),
      steps: fc.array(
        fc.record({ change: fc.option(change), name: fc.option(name, { freq: 2 }) }),
        { minLength: 6, maxLength: 14 },
      ),
    });
    fc.assert(
      fc.property(app, (app) => void expect(findBreaches(app)).toEqual([])),
      { seed: seedOr(35), numRuns: 150 },
    );
  });

  it.each(bindings)('%s works on a React whose listener always renders again', (_, bind) => {
    let renders = 0;
    mockHook = ({ useEffect, useReducer }, subscribe, getSnapshot) => {
      if (++renders > 1000) throw new Error('It renders without end.');
      /* eslint-disable react-hooks/rules-of-hooks -- This is React's hook. */
      const [, renderAgain] = useReducer((count) => count + 1, 0);
      useEffect(() => subscribe(renderAgain), [subscribe]);
      /* eslint-enable react-hooks/rules-of-hooks */
      return getSnapshot();
    };
    const Child = bind((state, { name }) => state[name]);
    const Parent = bind(
      (state) => state.name,
      ({ value }) => <Child name={value} />,
    );
    const store = createStore(holding({ name: 'a', a: 0, b: 0 }));
    const app = (
      <Provider store={store}>
        <Parent />
      </Provider>
    );
    render(app, { wrapper });
    const changes = [{ a: 1 }, {}, {}, {}, { name: 'b' }, { b: 2 }, {}, {}, {}, { b: 3 }];
    const screens = changes.map((change) => (send(store, patch(change)), text()));
    expect(screens.join('')).toBe('1111022223');
  });
});
