// Each scenario runs against both packages, and whatever it logs must be the same.
import { cleanup, render } from '@testing-library/react';
import * as ours from 'hookdux/react-redux';
import {
  Component,
  createContext,
  createRef,
  useContext,
  useLayoutEffect,
  useSyncExternalStore,
} from 'react';
import * as theirs from 'react-redux';
import { legacy_createStore } from 'redux';
import { captureConsole, holding, patch, send, text } from '../support';

it("has React Redux's exports and no others", () => {
  const exportsOf = (name) => Object.keys(jest.requireActual(name)).sort();
  expect(exportsOf('hookdux/react-redux')).toEqual(exportsOf('react-redux'));
});

const makeStore = (state = { a: 0, b: 0 }) => legacy_createStore(holding(state));
const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'function' ? 'fn' : item)));

/** Mounts `Subject`, then changes the state and its props in every combination. */
function exercise({ Provider, log }, Subject, providerProps) {
  const store = makeStore();
  const ui = (own) => (
    <Provider store={store} {...providerProps}>
      <Subject own={own} />
    </Provider>
  );
  const { rerender } = render(ui(0));
  for (const [name, step] of Object.entries({
    nothing: () => send(store, { type: 'nothing' }),
    a: () => send(store, patch({ a: 1 })),
    b: () => send(store, patch({ b: 1 })),
    'same props': () => rerender(ui(0)),
    'new props': () => rerender(ui(1)),
    twice: () => send(store, patch({ a: 2 }), patch({ a: 3 })),
    both: () => send({ dispatch: () => (store.dispatch(patch({ a: 4 })), rerender(ui(2))) }, 0),
  })) {
    log(name, text());
    step();
  }
  log(text());
}

const connecting = (makeArguments) => (kit) =>
  exercise(
    kit,
    kit.connect(...makeArguments(kit))((props) => kit.log('render', props)),
  );
const selecting = (makeArguments, providerProps) => (kit) => {
  const stable = (state) => (kit.log('stable selector'), state.a);
  exercise(
    kit,
    function Subject({ own }) {
      kit.log('render', kit.useSelector(...makeArguments({ ...kit, own, stable })));
    },
    providerProps,
  );
};
const mapA = (log) => (state) => (log('mapState'), { a: state.a, b: state.b });
const judging =
  (log, verdict) =>
  (...args) => (log('judge', args), verdict);

const scenarios = {
  'no arguments': connecting(() => []),
  'mapState of one parameter': connecting(({ log }) => [
    (state) => (log('mapState'), { a: state.a }),
  ]),
  'mapState of two parameters': connecting(({ log }) => [
    (state, own) => (log('mapState', own), { a: state.a }),
  ]),
  'mapState of rest parameters': connecting(({ log }) => [
    (...args) => (log('mapState', args), {}),
  ]),
  'mapState with a default parameter': connecting(({ log }) => [
    (_state, own = 'none') => (log(own), {}),
  ]),
  dependsOnOwnProps: connecting(({ log }) => [
    Object.assign((_state, own) => (log(own), {}), { dependsOnOwnProps: false }),
  ]),
  'mapState that is never equal': connecting(() => [() => ({ list: [] })]),
  'mapState factory': connecting(({ log }) => [(...args) => (log('factory', args), mapA(log))]),
  'mapDispatch of one parameter': connecting(({ log }) => [
    null,
    (dispatch) => (log('mapDispatch'), { go: dispatch }),
  ]),
  'mapDispatch of two parameters': connecting(({ log }) => [
    mapA(log),
    (_dispatch, own) => (log('mapDispatch', own), { seen: own.own }),
  ]),
  'mapDispatch factory': connecting(({ log }) => [
    null,
    (_) => (log('factory'), (_dispatch, own) => (log('mapDispatch', own), {})),
  ]),
  'mapDispatch object': connecting(() => [null, { patch, group: { patch }, n: 1 }]),
  'props of one name': connecting(() => [
    () => ({ own: 'state', x: 'state' }),
    () => ({ x: 'dispatch' }),
  ]),
  mergeProps: connecting(({ log }) => [
    mapA(log),
    null,
    (...args) => (log('merge', args), { a: args[0].a }),
  ]),
  'mergeProps alone': connecting(({ log }) => [null, null, (...args) => (log('merge', args), {})]),
  areStatesEqual: connecting(({ log }) => [
    mapA(log),
    null,
    null,
    { areStatesEqual: (next, previous) => next.a === previous.a },
  ]),
  'areStatesEqual on own props': connecting(({ log }) => [
    mapA(log),
    null,
    null,
    {
      areStatesEqual: (next, previous, own, previousOwn) =>
        own.own === previousOwn.own || next === previous,
    },
  ]),
  areOwnPropsEqual: connecting(({ log }) => [
    mapA(log),
    null,
    null,
    { areOwnPropsEqual: () => true },
  ]),
  areStatePropsEqual: connecting(({ log }) => [
    mapA(log),
    null,
    null,
    { areStatePropsEqual: judging(log, true) },
  ]),
  areMergedPropsEqual: connecting(({ log }) => [
    mapA(log),
    null,
    (state) => state,
    { areMergedPropsEqual: judging(log, true) },
  ]),
  'results that are no plain objects': connecting(() => [
    () => new (class Props {})(),
    () => [],
    () => new Date(0),
  ]),
  'an undefined result': connecting(() => [() => undefined]),
  'the pure option': connecting(() => [null, null, null, { pure: true }]),
  'a stable selector': selecting(({ stable }) => [stable]),
  'an inline selector': selecting(({ log, own }) => [(state) => (log('selector'), state.a + own)]),
  'an equality function': selecting(({ shallowEqual }) => [
    (state) => ({ a: state.a }),
    shallowEqual,
  ]),
  'an equality option': selecting(() => [(state) => state.a, { equalityFn: (a, b) => b - a < 2 }]),
  'an unstable selector': selecting(() => [(state) => [state.a]]),
  'an identity selector': selecting(() => [(state) => state]),
  'checks turned off by the Provider': selecting(
    ({ stable }) => [(state) => (stable(state), state)],
    { stabilityCheck: 'never', identityFunctionCheck: 'never' },
  ),
  'checks turned up by the Provider': selecting(() => [(state) => [state.a]], {
    stabilityCheck: 'always',
  }),
  'checks set by the hook': selecting(
    () => [(state) => state, { devModeChecks: { identityFunctionCheck: 'always' } }],
    { identityFunctionCheck: 'never' },
  ),

  'bad arguments'({ connect, useSelector, useStore, Provider, log }) {
    const View = () => null;
    const hooks = [[], [1], [Boolean, { equalityFn: 1 }]].map(
      (args) =>
        function Bad() {
          useSelector(...args);
        },
    );
    const connected = [['x'], [{}], [null, 'x'], [null, null, {}]].map((args) =>
      connect(...args)(View),
    );
    const [Plain, Lost] = [connect()(View), () => void useStore()];
    const inside = [
      ...[...hooks, ...connected].map((Bad) => <Bad />),
      <Plain context={{ Consumer: 'x' }} />,
    ];
    for (const ui of [
      ...inside.map((ui) => <Provider store={makeStore()}>{ui}</Provider>),
      <Plain />,
      <Lost />,
    ]) {
      expect(() => render(ui)).toThrow(expect.objectContaining({ name: 'Error' }));
    }
    for (const value of [undefined, {}, 1]) expect(() => connect()(value)).toThrow(Error);
    log(text());
  },

  'custom contexts and store props'({ connect, Provider, log, ...hooks }) {
    const context = createContext(null);
    const [outer, custom, own] = [1, 2, 3].map((a) => makeStore({ a }));
    const View = ({ a, children }) => (
      <>
        {a}
        {children}
      </>
    );
    const [Default, ByOption] = [{}, { context }].map((options) =>
      connect(({ a }) => ({ a }), null, null, options)(View),
    );
    const [useSelector, useDispatch, useStore] = [
      hooks.createSelectorHook,
      hooks.createDispatchHook,
      hooks.createStoreHook,
    ].map((create) => create(context).withTypes());
    function Hooks() {
      log(useStore() === custom, useDispatch() === custom.dispatch, hooks.useStore() === outer);
      return useSelector(({ a }) => a);
    }
    render(
      <Provider store={outer}>
        <Provider store={custom} context={context}>
          <ByOption>
            <Default />
          </ByOption>
          <Default context={context} />
          <Default store={own}>
            <Default />
          </Default>
          <Default store="a shop" context="a word" />
          <Hooks />
        </Provider>
      </Provider>,
    );
    render(<Default store={own} />);
    for (const [index, store] of [outer, custom, own].entries()) {
      send(store, patch({ a: index + 4 }));
      log(text());
    }
  },

  'the context value'({ Provider, ReactReduxContext, useSelector, log }) {
    const store = makeStore();
    const subscribe = jest.spyOn(store, 'subscribe');
    let subscription;
    const Hook = () => useSelector(({ a }) => a);
    function Manual() {
      const value = useContext(ReactReduxContext);
      subscription = value.subscription;
      return useSyncExternalStore(subscription.addNestedSub, value.store.getState).a;
    }
    const { unmount } = render(
      <Provider store={store}>
        <Manual />
        <Hook />
        <Hook />
      </Provider>,
    );
    const stops = [1, 2].map((n) => subscription.addNestedSub(() => log('listener', n)));
    send(store, patch({ a: 1 }));
    subscription.notifyNestedSubs();
    [...stops, ...stops].forEach((stop) => stop());
    log(
      text(),
      subscription.getListeners().get().length,
      subscription.isSubscribed(),
      subscribe.mock.calls.length,
    );
    unmount();
    log(subscription.getListeners().get().length, subscription.isSubscribed());
    render(<ReactReduxContext.Consumer>{log}</ReactReduxContext.Consumer>);
  },

  'nested connects, from the top down'({ connect, Provider, log }) {
    const level = (name, Below) =>
      connect((state, own) => (log(name, state.a, own.a), { a: state.a }))(
        ({ a }) => (log('render', name), Below && <Below a={a} />),
      );
    exercise({ Provider, log }, level('top', level('middle', connect()(level('bottom')))));
  },

  'a dispatch from a layout effect'({ useSelector, useDispatch, Provider, log }) {
    exercise({ Provider, log }, function Subject({ own }) {
      const dispatch = useDispatch();
      useLayoutEffect(() => void dispatch(patch({ b: own + 10 })), [dispatch, own]);
      return useSelector((state) => state.b + own);
    });
  },

  'names, refs and batch'({ connect, legacy_connect, batch, Provider, log }) {
    class Page extends Component {
      static title = 'page';
      render = () => null;
    }
    const Forwarding = legacy_connect(null, null, null, { forwardRef: true })(Page);
    const ref = createRef();
    render(
      <Provider store={makeStore()}>
        <Forwarding ref={ref} />
      </Provider>,
    );
    log(
      ref.current instanceof Page,
      batch(() => (log('batched'), 1)),
    );
    for (const Connected of [
      Forwarding,
      connect()(Forwarding),
      connect()(() => null),
      connect()('div'),
    ]) {
      log(Connected.displayName, Connected.title, Connected.WrappedComponent === Page);
    }
  },
};

it.each(Object.entries(scenarios))('matches React Redux on %s', (name, scenario) => {
  const [actual, expected] = [ours, theirs].map((library) => {
    const [errors, warnings, lines] = [captureConsole(), captureConsole('warn'), []];
    scenario({ ...library, log: (...args) => void lines.push(plain(args)) });
    cleanup();
    // React logs what is thrown, a varying number of times.
    return { lines, warnings: warnings.length, errors: name === 'bad arguments' || errors.length };
  });
  expect(actual).toEqual(expected);
});
