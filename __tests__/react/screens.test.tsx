// Screens that go wrong only on React's own scheduler: `act` hides most of these faults.
import { nextTask, renderSlowly, rest, visibleText } from '../support/screens';
import { connect, createStore, shallowEqual, useActionEffect, useSelector } from 'hookdux';
import * as React from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import * as theirs from 'react-redux';
import { legacy_createStore } from 'redux';
import { bindings, Boundary, holding, modes, patch, providers, Value } from '../support';

const { Activity, Component, Suspense, lazy, startTransition } = React;
const { useEffect, useLayoutEffect, useState } = React;
const itWithActivity = Activity ? it : it.skip;

/** Each `getSnapshot` that a component on screen gave to React. */
const mockSnapshots = new Set<() => unknown>();
jest.mock('react', () => {
  const actual = jest.requireActual('react');
  const useSyncExternalStore = (subscribe, getSnapshot, getServerSnapshot) => {
    actual.useEffect(() => {
      mockSnapshots.add(getSnapshot);
      return () => void mockSnapshots.delete(getSnapshot);
    }, [getSnapshot]);
    return actual.useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);
  };
  return { ...actual, useSyncExternalStore };
});

const initial = { items: { a: { text: 'A' }, b: { text: 'B' } }, route: 'home', count: 0 };
let store, container, root;
beforeEach(() => {
  store = createStore(holding(initial));
  container = document.body.appendChild(document.createElement('div'));
});
afterEach(() => {
  root?.unmount();
  root = undefined;
  container.remove();
});

const screen = () => visibleText(container);
const change = (changes) => void store.dispatch(patch(changes));
function remove(id) {
  const entries = Object.entries(store.getState().items).filter(([key]) => key !== id);
  change({ items: Object.fromEntries(entries) });
}

const selectText = (state, { id }) => state.items[id].text;
const connectToItems = connect((state) => ({ items: state.items }));
const List = connectToItems(({ items, Row }) => (
  <p>
    [
    {Object.keys(items).map((id) => (
      <Row key={id} id={id} />
    ))}
    ]
  </p>
));
const Page = connectToItems(({ Row }) => <List Row={Row} />);

describe.each(providers)('under %s', (_, Provider) => {
  describe.each(modes)('%s', (_, Mode) => {
    const app = (children) => (
      <Mode>
        <Provider store={store} serverState={initial}>
          <Boundary>{children}</Boundary>
        </Provider>
      </Mode>
    );
    function show(children) {
      (root ??= createRoot(container)).render(app(children));
      return rest();
    }

    describe.each(bindings)('with %s', (_, bind) => {
      it('shows an empty list when the page empties it in componentDidMount', async () => {
        const Row = bind(selectText);
        const EmptyingPage = connectToItems(
          class extends Component {
            componentDidMount = () => change({ items: {} });
            render = () => <List Row={Row} />;
          },
        );
        await show(<EmptyingPage />);
        expect(screen()).toBe('[]');
      });

      describe.each([
        ['an effect', useEffect],
        ['a layout effect', useLayoutEffect],
      ])('drops a row that deletes itself in %s', (_, useSomeEffect) => {
        const Row = bind(selectText, function Expiring({ id, value }) {
          useSomeEffect(() => void (value === 'expired' && remove(id)), [id, value]);
          return value;
        });
        const items = { ...initial.items, a: { text: 'expired' } };

        it('as the page mounts', async () => {
          change({ items });
          await show(<Page Row={Row} />);
          expect(screen()).toBe('[B]');
        });

        it.each([
          ['as it is added', { b: items.b }],
          ['when it changes', initial.items],
        ])('%s', async (_, before) => {
          change({ items: before });
          await show(<Page Row={Row} />);
          change({ items });
          await rest();
          expect(screen()).toBe('[B]');
        });
      });

      it('drops a row that was deleted before hydration', async () => {
        const page = app(<Page Row={bind(selectText)} />);
        // React 18 warns of each layout effect on a server.
        const { error } = console;
        console.error = () => {};
        container.innerHTML = renderToString(page);
        console.error = error;
        expect(screen()).toBe('[AB]');
        remove('a');
        root = hydrateRoot(container, page);
        await rest();
        expect(screen()).toBe('[B]');
      });

      itWithActivity('drops a row that was deleted while Activity hid it', async () => {
        const Row = bind(selectText);
        const page = <Page Row={Row} />;
        await show(<Activity mode="visible">{page}</Activity>);
        await show(<Activity mode="hidden">{page}</Activity>);
        remove('a');
        await rest();
        await show(<Activity mode="visible">{page}</Activity>);
        expect(screen()).toBe('[B]');
      });

      it('drops a row when one click closes its menu and deletes it', async () => {
        const Text = bind(selectText);
        function Row({ id }) {
          const [isOpen, setOpen] = useState(true);
          return (
            <button onClick={() => (setOpen(false), remove(id))}>
              <Text id={id} isOpen={isOpen} />
            </button>
          );
        }
        await show(<Page Row={Row} />);
        container.querySelector('button').click();
        await rest();
        expect(screen()).toBe('[B]');
      });

      it('shows one state when a dispatch comes while slow rows mount in a transition', async () => {
        const screens = new Set();
        let renders = 0;
        const Row = bind(
          (state) => state.count,
          function Slow({ value }) {
            renders++;
            renderSlowly();
            useLayoutEffect(() => void screens.add(screen()));
            return value;
          },
        );
        await show(null);
        startTransition(() => root.render(app(<Page Row={Row} />)));
        while (renders === 0) await nextTask();
        expect(screen()).toBe('');
        change({ count: 1 });
        await rest();
        screens.delete('[00]');
        expect([...screens]).toEqual(['[11]']);
      });

      it('gives React one snapshot before and after a connected parent commits', async () => {
        const Child = bind((state) => state.count);
        const Parent = connect((state) => ({ count: state.count }))(({ count }) => (
          <p>
            {count} <Child />
          </p>
        ));
        await show(<Parent />);
        const getSnapshots = [...mockSnapshots];
        change({ count: 1 });
        const before = getSnapshots.map((getSnapshot) => getSnapshot());
        await rest();
        expect(screen()).toBe('1 1');
        expect(getSnapshots).not.toEqual([]);
        expect(getSnapshots.filter((get, index) => get() !== before[index])).toEqual([]);
      });

      it('runs a selector that reads the clock again at the next dispatch', async () => {
        change({ deadline: Date.now() + 1000 });
        const Status = bind((state) => (state.deadline < Date.now() ? 'late' : 'due'));
        await show(<Status />);
        for (let count = 1; count < 50; count++) {
          change({ count });
          await rest();
        }
        expect(screen()).toBe('due');
        jest.advanceTimersByTime(2000);
        change({ count: 50 });
        await rest();
        expect(screen()).toBe('late');
      });
    });

    describe('leaves the fallback when the route comes back before a lazy page loads', () => {
      const Lazy = lazy(() => new Promise(() => {}));
      const View = ({ value }) => (value === 'home' ? <Value value={value} /> : <Lazy />);
      const selectRoute = (state) => state.route;
      const routers = [
        ...bindings.map(([name, bind]) => [name, bind(selectRoute, View)]),
        ['a constant selector', () => <View value={useSelector(selectRoute)} />],
        ['an equality function', () => <View value={useSelector(selectRoute, shallowEqual)} />],
        [
          'an object and an equality function',
          () => <View {...useSelector((state) => ({ value: state.route }), shallowEqual)} />,
        ],
      ];

      it.each(routers)('with %s', async (_, Router) => {
        await show(
          <Suspense fallback="loading">
            <Router />
          </Suspense>,
        );
        change({ route: 'lazy' });
        await rest();
        expect(screen()).toBe('loading');
        change({ route: 'home' });
        await rest();
        expect(screen()).toBe('home');
      });
    });

    it.each([
      ['the selection', (selection) => selection],
      ['nothing', () => null],
    ])(
      'lets a render copy a shallowEqual selection to a state that starts as %s',
      async (_, start) => {
        function Copying({ useSelector }) {
          const selection = useSelector((state) => ({ count: state.count }), shallowEqual);
          const [copy, setCopy] = useState(start(selection));
          if (copy !== selection) setCopy(selection);
          return <Value value={copy?.count} />;
        }
        await show(
          <>
            <Copying useSelector={useSelector} />
            <theirs.Provider store={store}>
              <Copying useSelector={theirs.useSelector} />
            </theirs.Provider>
          </>,
        );
        expect(screen()).toBe('00');
        change({ count: 1 });
        await rest();
        expect(screen()).toBe('11');
      },
    );

    itWithActivity.each([
      ['from the start', ['hidden']],
      ['later', ['visible', 'hidden']],
    ])('does not render a component with useActionEffect that is hidden %s', async (_, turns) => {
      const effect = jest.fn();
      const Listener = jest.fn(() => void useActionEffect('patch', effect));
      const listener = <Listener />;
      for (const mode of turns) await show(<Activity mode={mode}>{listener}</Activity>);
      Listener.mockClear();
      for (let count = 1; count < 5; count++) {
        change({ count });
        await rest();
      }
      expect(Listener).not.toHaveBeenCalled();

      await show(<Activity mode="visible">{listener}</Activity>);
      change({ count: 5 });
      expect(effect.mock.calls.map(([, state]) => state.count)).toEqual([5]);
    });
  });

  it.each(bindings)('subscribes to the store once, with %s', async (_, bind) => {
    store = legacy_createStore(holding(initial));
    const subscribe = jest.spyOn(store, 'subscribe');
    root = createRoot(container);
    root.render(
      <Provider store={store}>
        <Page Row={bind(selectText)} />
      </Provider>,
    );
    await rest();
    expect(screen()).toBe('[AB]');
    expect(subscribe).toHaveBeenCalledTimes(1);
  });
});
