import { act } from '@testing-library/react';
import fc from 'fast-check';
import * as main from 'hookdux';
import { startTransition, Suspense, useState } from 'react';
import { renderToString } from 'react-dom/server';
import * as theirs from 'react-redux';
import { combineReducers, legacy_createStore } from 'redux';
import { captureConsole, counter, createGate, providers, text } from '../support';
import { hydrate, stream, unmountAll } from '../support/server';
import { seedOr } from '../support/seed';

const action = fc.record({
  type: fc.constantFrom('add', 'double'),
  by: fc.integer({ min: 1, max: 3 }),
});
const slice = fc.constantFrom('x', 'y', 'z');
const moves = fc.array(fc.oneof(action, slice), { maxLength: 2 });
const parts = fc.array(fc.record({ moves, isConnected: fc.boolean() }), {
  minLength: 1,
  maxLength: 3,
});
const page = fc.record({
  before: moves,
  shell: parts,
  // What happens while the late boundary waits: its chunk loads, and each side dispatches.
  chunk: fc.array(slice, { maxLength: 2 }),
  onServer: fc.array(action, { maxLength: 2 }),
  inBrowser: fc.array(action, { maxLength: 2 }),
  late: parts,
});

function ourStore() {
  const store = main.createStore({ counter });
  return { store, addSlice: (key) => store.addReducer(key, counter, { replace: true }) };
}
function reduxStore() {
  const reducers = { counter };
  const store = legacy_createStore(combineReducers(reducers));
  const addSlice = (key) =>
    store.replaceReducer(combineReducers(Object.assign(reducers, { [key]: counter })));
  return { store, addSlice };
}

function build({ Provider, connect, useDispatch, useSelector }, { store, addSlice }, page) {
  const play = (moves) =>
    moves.forEach((move) => (move.type ? store.dispatch(move) : addSlice(move)));
  // Throws, as an app's selector would, if a slice that the part has added is missing.
  const select = (state, { moves }) =>
    ['counter', ...moves.filter((move) => !move.type)].map((key) => state[key].toFixed()).join();
  const Connected = connect((state, props) => ({ value: select(state, props) }))(
    ({ value }) => value,
  );
  const Hook = (props) => useSelector((state) => select(state, props));
  function Part({ moves, isConnected }) {
    useDispatch();
    useState(() => play(moves));
    return <p>{isConnected ? <Connected moves={moves} /> : <Hook moves={moves} />}</p>;
  }
  const show = (parts) => parts.map((part, key) => <Part key={key} {...part} />);
  const gate = createGate();
  const Late = () => (gate.Wait(), show([...page.late, { moves: page.chunk }]));

  play(page.before);
  const ui = (
    <Provider store={store}>
      {show(page.shell)}
      <Suspense>
        <Late />
      </Suspense>
    </Provider>
  );
  const expectedText = () =>
    [...page.shell, ...page.late, { moves: page.chunk }]
      .map((part) => select(store.getState(), part))
      .join('');
  return { ui, play, open: gate.open, expectedText };
}

async function toStream({ ui, play, open }, meanwhile) {
  const html = stream(ui);
  await new Promise((resolve) => setImmediate(resolve));
  play(meanwhile);
  await open();
  return html;
}
async function toString({ ui, open }) {
  await open();
  return renderToString(ui);
}

// Neither is ours: the renderers share a context only in a test, and React warns of any dispatch
// during render that reaches a mounted component.
const EXPECTED = /multiple renderers|while rendering a different component/;

describe.each(providers)('%s', (_, Provider) => {
  const ours = { ...main, Provider };

  it.each([
    ['a string', toString],
    ['a stream', toStream],
  ])("renders React Redux's HTML as %s", async (_, toHtml) => {
    await fc.assert(
      fc.asyncProperty(page, fc.constantFrom(ourStore, reduxStore), async (page, makeStore) => {
        const meanwhile = [...page.chunk, ...page.onServer];
        captureConsole();
        const expected = await toHtml(build(theirs, reduxStore(), page), meanwhile);
        const errors = captureConsole();
        expect(await toHtml(build(ours, makeStore(), page), meanwhile)).toBe(expected);
        expect(errors.filter((error) => !EXPECTED.test(error))).toEqual([]);
      }),
      { seed: seedOr(6), numRuns: 60 },
    );
  });

  it("hydrates React Redux's HTML, although the browser dispatches before the late boundary", async () => {
    await fc.assert(
      fc.asyncProperty(page, async (page) => {
        captureConsole();
        const html = await toStream(build(theirs, reduxStore(), page), page.chunk);
        const errors = captureConsole();
        const app = build(ours, ourStore(), page);
        try {
          await hydrate(html, app.ui);
          const served = [...document.querySelectorAll('p')];
          await act(async () =>
            startTransition(() => app.play([...page.inBrowser, ...page.chunk])),
          );
          await app.open();
          expect(errors.filter((error) => !EXPECTED.test(error))).toEqual([]);
          expect(served.filter((node) => !node.isConnected)).toEqual([]);
          expect(text()).toBe(app.expectedText());
        } finally {
          unmountAll();
        }
      }),
      { seed: seedOr(7), numRuns: 80 },
    );
  });
});
