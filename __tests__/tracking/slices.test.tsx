import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import PlainProvider, { connect, createStore, shallowEqual, useSelector } from 'hookdux';
import { Provider as SharingProvider } from 'hookdux/react-redux';
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createSelector, lruMemoize } from 'reselect';
import { holding, patch, send, set, text } from '../support';
import { bindings, json, letLearn, quiet, withoutAudits, tracked } from '../support/tracking';
import { seedOr } from '../support/seed';

const Provider = tracked(PlainProvider);
describe.each(bindings)('%s', (_, bind) => {
  /** Returns a function that tells whether a patch runs the selector, once that has been learnt. */
  function mount(selector, state, props, AProvider = Provider) {
    withoutAudits();
    const select = jest.fn(selector);
    const Subject = bind(select);
    const store = createStore(holding(state));
    render(
      <AProvider store={store} {...quiet} {...props}>
        <Subject />
      </AProvider>,
    );
    return (changes) => {
      letLearn(store);
      select.mockClear();
      send(store, patch(changes));
      return select.mock.calls.length > 0;
    };
  }

  it.each([
    ['a primitive', (state) => state.a.n],
    ['a slice', (state) => state.a],
    ['a part of a slice', (state) => state.a.when],
    ['a memoized value', createSelector([(state) => state.a], (a) => new Set([a.n]))],
  ])('runs a selector of %s only when its slice changes', (_, selector) => {
    const runsOn = mount(selector, { a: { n: 0, when: new Date(0) }, b: 0 });
    expect([{ b: 1 }, { a: { n: 1, when: new Date(1) } }, { b: 2 }].map(runsOn)).toEqual([
      false,
      true,
      false,
    ]);
  });

  it('follows a selector that branches', () => {
    const runsOn = mount((state) => (state.useB ? state.b : state.a), { useB: false, a: 0, b: 0 });
    expect([{ b: 1 }, { a: 1 }, { useB: true }, { a: 2 }, { b: 2 }].map(runsOn)).toEqual([
      false,
      true,
      true,
      false,
      true,
    ]);
  });

  it.each([
    ['the main Provider', {}, PlainProvider, true],
    ['the drop-in Provider', {}, SharingProvider, true],
    ['the drop-in Provider with Tracking', {}, tracked(SharingProvider), false],
  ])('knows whether to run everything under %s', (_, props, AProvider, runs) => {
    expect(mount((state) => state.a, { a: 0, b: 0 }, props, AProvider)({ b: 1 })).toBe(runs);
  });

  it('hands over the root itself, also inside a result', () => {
    const seen = [];
    const Whole = bind(
      (state) => state,
      (value) => void seen.push(value),
    );
    const Inside = bind(
      (state) => ({ a: state.a, deep: [{ state }] }),
      (value) => void seen.push(value.deep[0].state),
    );
    const store = createStore(holding({ a: 0, b: 0 }));
    render(
      <Provider store={store} {...quiet}>
        <Whole />
        <Inside />
      </Provider>,
    );
    expect(seen.splice(0).map((value) => value === store.getState())).toEqual([true, true]);
    send(store, patch({ b: 1 }));
    expect(seen.map((value) => value === store.getState())).toEqual([true, true]);
  });

  it('is right after rendering a state that was then rolled back', () => {
    const Subject = bind((state) => state.a);
    const store = createStore(holding({ a: 0 }));
    const ui = (
      <Provider store={store}>
        <Subject />
      </Provider>
    );
    const root = createRoot(document.body.appendChild(document.createElement('div')));
    act(() => root.render(<Provider store={store} />));
    const failing = () =>
      store.transaction(() => {
        store.dispatch(set({ a: 1 }));
        flushSync(() => root.render(ui));
        throw new Error(text());
      });
    act(() => expect(failing).toThrow('1;'));
    expect(text()).toBe('0;');
    act(() => root.unmount());
  });

  it('always shows selector(getState())', () => {
    class Instance {
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    const selectB = createSelector([(state) => state?.b], (b) => [b]);
    const cached = lruMemoize((state) => state?.c);
    const selectors = [
      [(s) => s?.a],
      [(s) => (s?.a ? s.b : s?.c)],
      [(s) => [s?.a, Object.keys(s ?? {})]],
      [(s) => [s?.a, { ...s }.c]],
      [(s) => [s?.a, 'b' in Object(s)]],
      [(s) => [s?.a, Object.hasOwn(Object(s), 'c')]],
      [(s) => [s?.a, selectB(s)]],
      [(s) => [s?.b, cached(s)]],
      [(s) => [s?.c, selectB(s), cached(s)]],
      [(s) => [s?.a, Array.isArray(s), s instanceof Instance, typeof s]],
      [(s) => s?.get?.('a') ?? s?.[0]],
      [() => 1],
      [(s) => s],
      [(s) => (s?.a ? s : 0)],
      [(s) => ({ a: s?.a, deep: { root: s } })],
      [(s) => (s?.a === 1 ? () => s.b : () => 0), (read) => read()],
      [(s) => ({ a: s?.a, helpers: [{ read: () => s?.c }] }), ({ helpers }) => helpers[0].read()],
      [
        (s) => ({
          a: s?.a,
          get b() {
            return s?.b;
          },
        }),
        ({ b }) => b,
      ],
      [(s) => new Map([[s?.a, s]]), (map) => [...map.values()].map(json)],
    ].map(([select, open = (value) => value]) => ({ select, show: (value) => json(open(value)) }));
    const subjects = selectors.map(({ select, show }) => bind(select, show));

    const fields = fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.constantFrom(0, 1, 2, undefined),
    );
    const shapes = [
      (previous, next) => ({ ...previous, ...next }),
      (previous, next) => Object.freeze({ ...previous, ...next }),
      (_, next) => next,
      (_, next) => new Instance(next),
      (_, next) => new Map(Object.entries(next)),
      (_, next) => Object.values(next),
      (_, next) => next.a ?? null,
    ];
    const shape = fc.oneof(
      { arbitrary: fc.nat(2), weight: 4 },
      { arbitrary: fc.nat(6), weight: 1 },
    );
    const steps = fc.array(fc.array(fc.tuple(shape, fields), { minLength: 1, maxLength: 2 }), {
      maxLength: 15,
      size: 'max',
    });

    fc.assert(
      fc.property(steps, (steps) => {
        const store = createStore(holding({ a: 0 }));
        const { container, unmount } = render(
          <Provider store={store} {...quiet}>
            {subjects.map((Subject, key) => (
              <Subject key={key} />
            ))}
          </Provider>,
        );
        for (const [index, changes] of steps.entries()) {
          // Only a copy of the root, so that the selectors are learnt between the changes.
          for (let n = 0; n < (index % 3) * 5; n++) {
            const state = store.getState();
            if (state?.constructor === Object) send(store, set({ ...state }));
          }
          act(() =>
            changes.forEach(([shape, next]) =>
              store.dispatch(set(shapes[shape](store.getState(), next))),
            ),
          );
          expect(container.textContent).toBe(
            selectors.map(({ select, show }) => `${show(select(store.getState()))};`).join(''),
          );
        }
        unmount();
      }),
      { seed: seedOr(3), numRuns: 150 },
    );
  });
});

it('runs a selector below a connected component once for each state when tracking is off', () => {
  const store = createStore(holding({ a: 0, tick: -1 }));
  const select = jest.fn((state) => state.a);
  // A probe would start with a run of its own, since there is an equality function.
  const Child = memo(() => useSelector(select, shallowEqual));
  const Parent = connect(({ tick }) => ({ tick }))(() => <Child />);
  render(
    <Provider store={store} {...quiet} tracking={false}>
      <Parent />
    </Provider>,
  );
  select.mockClear();
  letLearn(store, (tick) => patch({ tick }));
  const ticks = select.mock.calls.map(([state]) => state.tick);
  expect(ticks).toEqual([...Array(store.getState().tick + 1).keys()]);
});
