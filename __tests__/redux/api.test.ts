import fc from 'fast-check';
import * as ours from 'hookdux/redux';
import * as theirs from 'redux';
import { add, captureConsole, counter, holding } from '../support';
import { seedOr } from '../support/seed';

it("has Redux's exports and no others", () => {
  expect(Object.keys(jest.requireActual('hookdux/redux')).sort()).toEqual(
    Object.keys(theirs).sort(),
  );
  expect(Object.keys(ours.__DO_NOT_USE__ActionTypes)).toEqual(
    Object.keys(theirs.__DO_NOT_USE__ActionTypes),
  );
});

const { operation } = fc.letrec((tie) => {
  const nested = fc.array(tie('operation'), { maxLength: 3 });
  return {
    operation: fc.oneof(
      { maxDepth: 3 },
      fc.record({
        kind: fc.constantFrom('unsubscribe', 'getState', 'throw', 'add', 'resubscribe'),
        n: fc.nat(5),
      }),
      fc.record({ kind: fc.constantFrom('subscribe', 'observe', 'reduce'), nested }),
      fc.record({ kind: fc.constant('replace'), n: fc.nat(5) }),
    ),
  };
});

/** Listeners, observers and the reducer each run their `nested` operations re-entrantly. */
function trace({ createStore }, operations) {
  const log = [];
  const listeners = [];
  const stops = [];
  let fuel = 200;
  const reducer =
    (factor) =>
    (state = 0, { nested = [], n = 0 }) => (nested.forEach(run), state + n * factor);
  const store = createStore(reducer(1));

  function listen(nested) {
    const id = listeners.length;
    listeners.push((...args) => (log.push([id, ...args]), nested.forEach(run)));
    return listeners[id];
  }
  const perform = {
    add: ({ n }) => store.dispatch({ type: 'add', n }).n,
    reduce: ({ nested }) => store.dispatch({ type: 'nest', n: 1, nested }).type,
    getState: () => store.getState(),
    subscribe: ({ nested }) => stops.push(store.subscribe(listen(nested))),
    resubscribe: ({ n }) => stops.push(store.subscribe(listeners[n])),
    observe: ({ nested }) =>
      stops.push(store['@@observable']().subscribe({ next: listen(nested) }).unsubscribe),
    unsubscribe: ({ n }) => stops[n]?.(),
    replace: ({ n }) => store.replaceReducer(reducer(n)),
  };
  function run(operation) {
    if (fuel-- < 0) return;
    if (operation.kind === 'throw') throw new RangeError();
    try {
      log.push([operation.kind, perform[operation.kind](operation)]);
    } catch (error) {
      log.push([operation.kind, error.name]);
    }
  }

  operations.filter(({ kind }) => kind !== 'throw').forEach(run);
  return [log, store.getState()];
}

it("gives Redux's trace for random, re-entrant operations", () => {
  fc.assert(
    fc.property(fc.array(operation, { maxLength: 25, size: 'max' }), (operations) => {
      expect(trace(ours, operations)).toEqual(trace(theirs, operations));
    }),
    { seed: seedOr(1), numRuns: 1000 },
  );
});

const enhancer = (create) => create;
const onlyInit = (state, { type }) => (type.startsWith('@@redux/INIT') ? 0 : state);
const values = [
  undefined,
  null,
  0,
  'a',
  [],
  {},
  { type: 1 },
  { type: '' },
  new Date(0),
  Object.create(null),
  Object.create({}),
  Object.create(Object.create(null)),
];
const attempt = (run) => {
  try {
    return run();
  } catch (error) {
    return error.name;
  }
};
const eachValue = (run) => values.map((value) => attempt(() => run(value)));

it.each(
  Object.entries({
    'tells plain objects and actions': (r) =>
      values.map((value) => [r.isPlainObject(value), r.isAction(value)]),
    'checks the reducer': (r) => eachValue((value) => r.createStore(value)),
    'checks the enhancer': (r) => eachValue((value) => r.createStore(counter, 1, value).getState()),
    'checks actions': (r) => eachValue(r.createStore(counter).dispatch),
    'checks listeners': (r) => eachValue(r.createStore(counter).subscribe),
    'checks replacements': (r) => eachValue(r.createStore(counter).replaceReducer),
    'checks observers': (r) =>
      eachValue((value) => Object.keys(r.createStore(counter)['@@observable']().subscribe(value))),
    'checks creators': (r) => eachValue((value) => r.bindActionCreators(value, Boolean)),
    'refuses two enhancers': (r) => [
      attempt(() => r.createStore(counter, enhancer, enhancer)),
      attempt(() => r.createStore(counter, 0, enhancer, enhancer)),
    ],
    'has the same members': (r) => Object.keys(r.createStore(counter, r.applyMiddleware())),
    'allows an undefined state': (r) => r.createStore(() => undefined).getState(),
    'gives an enhancer the reducer and state': (r) =>
      r.createStore(
        counter,
        3,
        () =>
          (...args) =>
            args,
      ),
    'names its private actions': (r) => {
      const types = [];
      const reducer = (_, { type }) => types.push(type.match(/^@@redux\/[A-Z]+/)[0]);
      r.createStore(reducer).replaceReducer(reducer);
      return types;
    },
    'returns the observable from itself': (r) => {
      const observable = r.createStore(counter)['@@observable']();
      return observable['@@observable']() === observable;
    },
    'passes extra arguments through middleware': (r) => {
      const outer =
        (api) =>
        (next) =>
        (action, ...rest) =>
          action === 'go' ? api.dispatch(add(), 1, 2) : next(action, ...rest);
      return r
        .createStore(
          counter,
          r.applyMiddleware(
            outer,
            () =>
              () =>
              (...args) =>
                args,
          ),
        )
        .dispatch('go');
    },
    'refuses a dispatch during set-up': (r) =>
      attempt(() =>
        r.createStore(
          counter,
          r.applyMiddleware((api) => api.dispatch(add())),
        ),
      ),
    'refuses a bad middleware': (r) =>
      eachValue((value) => r.createStore(counter, r.applyMiddleware(value))),
    'binds flatly, keeping `this`': (r) => {
      const bound = r.bindActionCreators(
        {
          self() {
            return this;
          },
          group: { add },
          n: 1,
        },
        (action) => action,
      );
      return [Object.keys(bound), bound.self.call('this')];
    },
    composes: (r) => [
      r.compose(add) === add,
      r.compose()(1, 2),
      r.compose(String, Math.abs, Math.min)(-3, 1),
      attempt(() => r.compose(add, undefined)(1)),
    ],
    'drops values that are no reducers': (r) =>
      r.combineReducers({ counter, a: undefined, b: 'x', c: {} })(undefined, add()),
    'warns of no reducers': (r) => r.combineReducers({})(undefined, add()),
    'warns once of each stray key': (r) => {
      const reducer = r.combineReducers({ counter });
      return [{ a: 1 }, { a: 1 }, { a: 1, b: 1, c: 1 }].map((state) => reducer(state, add()));
    },
    'warns of a state of the wrong kind': (r) =>
      eachValue((value) => r.combineReducers({ counter })(value, add())),
    'drops a slice quietly on replacement': (r) => {
      const store = r.createStore(r.combineReducers({ a: counter, b: counter }));
      store.replaceReducer(r.combineReducers({ b: counter }));
      return store.getState();
    },
    'keeps an unchanged state, and orders a changed one': (r) => {
      const state = { b: 1, a: 0 };
      const reducer = r.combineReducers({ a: counter, b: holding(1) });
      return [reducer(state, { type: 'x' }) === state, Object.keys(reducer(state, add()))];
    },
    'probes reducers, and throws on use': (r) =>
      [(state) => state, onlyInit, () => JSON.parse('{')]
        .map((a) => r.combineReducers({ a }))
        .map((reducer) => attempt(() => reducer({ a: 1 }, add()))),
    'refuses an undefined slice for any action': (r) =>
      eachValue((action) =>
        r.combineReducers({ a: (state) => (state ? undefined : 1) })({ a: 1 }, action),
      ),
  }),
)('%s as Redux does', (_, scenario) => {
  const [actual, expected] = [ours, theirs].map((redux) => {
    const warnings = captureConsole();
    return { result: scenario(redux), warnings: warnings.length };
  });
  expect(actual).toEqual(expected);
});
