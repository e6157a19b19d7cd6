// An app with one selector for each reason that the inspector gives. `mount` takes the remedies to apply.
import { freeze } from '@reduxjs/toolkit';
import { connect, createStore, useSelector } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { Provider } from 'hookdux/react-redux';
import { memo, useCallback } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const MARKUP = '<img src=x onerror=alert(1)>';
const range = (length) => Array.from({ length }, (_, index) => index);

/** Every tick changes the last row, which no selector shows. */
const rowsOf =
  (length, seal) =>
  (rows = seal(range(length).map((id) => ({ id, n: 0 }))), { type }) =>
    type === 'tick' ? seal(rows.with(-1, { id: length - 1, n: rows.at(-1).n + 1 })) : rows;

function createApp({ remedies = [], readerCount = 5 }) {
  const has = (remedy) => remedies.includes(remedy);
  const deepFreeze = (rows) => freeze(rows, true);
  const store = createStore({
    rows: rowsOf(readerCount + 50, deepFreeze),
    loose: rowsOf(50, has('freeze') ? deepFreeze : (rows) => rows),
    form: (form = { title: '', ticks: 0 }, { type }) =>
      type === 'tick' && !has('move') ? { ...form, ticks: form.ticks + 1 } : form,
    [MARKUP]: (state = 0) => state,
  });

  const selectors = {
    unfrozen: (state) => state.loose[1].n,
    scanning: has('find')
      ? (state) => state.rows.find((row) => row.id === 1).n
      : (state) => state.rows.map((row) => row.n)[1],
    listing: has('less')
      ? (state) => MARKUP in state
      : (state) => Object.keys(state).includes('form'),
    titled: (state) => state.form.title,
    catching: has('uncatch')
      ? (state) => state.rows.some((row) => row.n < 0)
      : (state) => {
          try {
            return state.rows.some((row) => row.n < 0);
          } catch {
            return false;
          }
        },
  };
  for (const [value, selector] of Object.entries(selectors)) {
    Object.defineProperty(selector, 'name', { value });
  }
  const Reader = memo(({ selector }) => String(useSelector(selector)));
  const Row = memo(({ id }) =>
    useSelector(function byId(state) {
      return state.rows[id].n;
    }),
  );
  const Markup = () => useSelector((state) => state['<img src=x onerror=alert(1)>']);
  const Connected = connect((state) => ({ n: state.rows[2].n }))(function Total({ n }) {
    return n;
  });
  function Restless() {
    useSelector(function lastRow(state) {
      return state.rows.at(-1).n;
    });
    const inline = (state) => state.rows[3].n;
    // eslint-disable-next-line react-hooks/exhaustive-deps -- It uses nothing from the render.
    const constant = useCallback(inline, []);
    return useSelector(has('constant') ? constant : inline);
  }

  const element = (
    <Provider store={store} tracking={has('tracking')}>
      <TrackingInspector />
      {Object.entries(selectors).map(([name, selector]) => (
        <Reader key={name} selector={selector} />
      ))}
      <Markup />
      <Connected />
      <Restless />
      <div hidden>
        {range(readerCount).map((id) => (
          <Row key={id} id={id} />
        ))}
      </div>
    </Provider>
  );
  return { store, element };
}

window.mount = (options) => {
  const { store, element } = createApp(options);
  flushSync(() => createRoot(document.getElementById('root')).render(element));
  for (const _ of range(100)) flushSync(() => store.dispatch({ type: 'tick' }));
};
