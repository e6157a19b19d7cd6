// Trees in which everything renders, so that only the cost of the hook shows. The runner reads the
// main thread's CPU time around each step, and a step returns how many times it did its work.
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { range } from './apps.jsx';
import { subjects } from './subjects.jsx';

const SIZE = 1000;

const reducers = {
  rows: (rows = range(SIZE).map((id) => ({ id, value: 0 })), { type }) =>
    type === 'tick' ? rows.map((row) => ({ ...row, value: row.value + 1 })) : rows,
  settings: (settings = { unit: 'ms', scale: 1 }) => settings,
};

const show = (row, isEven, scale, unit) => (
  <i title={isEven ? unit : ''}>{`${row.value * scale} `}</i>
);

/** Each makes a row with four selectors. */
const rows = {
  inline: (useSelector) =>
    function Row({ id }) {
      return show(
        useSelector((state) => state.rows[id]),
        useSelector((state) => state.rows[id].value % 2 === 0),
        useSelector((state) => state.settings.scale),
        useSelector((state) => state.settings.unit),
      );
    },
  constant(useSelector) {
    const selectRow = range(SIZE).map((id) => (state) => state.rows[id]);
    const selectIsEven = range(SIZE).map((id) => (state) => state.rows[id].value % 2 === 0);
    const selectScale = (state) => state.settings.scale;
    const selectUnit = (state) => state.settings.unit;
    return function Row({ id }) {
      return show(
        useSelector(selectRow[id]),
        useSelector(selectIsEven[id]),
        useSelector(selectScale),
        useSelector(selectUnit),
      );
    };
  },
};

export function busy(name) {
  let subject, App, container, root, ticks;
  let turn = 0;
  const render = () =>
    flushSync(() =>
      root.render(
        <subject.Root>
          <App turn={turn++} />
        </subject.Root>,
      ),
    );
  function tick() {
    ticks++;
    flushSync(() => subject.dispatch({ type: 'tick' }));
  }

  return {
    prepare(kind) {
      subject = subjects[name](reducers);
      const Row = memo(rows[kind](subject.useSelector));
      App = ({ turn }) => range(SIZE).map((id) => <Row key={id} id={id} turn={turn} />);
      container = document.createElement('div');
      root = createRoot(container);
      ticks = 0;
      return {};
    },
    /** With no `work`, the step is not counted. */
    render(work, count = 1) {
      range(count).forEach(render);
      return work ? { [work]: count } : {};
    },
    dispatch(work, count) {
      range(count).forEach(tick);
      return { [work]: count };
    },
    unmount() {
      tick();
      const shown = container.textContent.split(' ').reduce((sum, text) => sum + Number(text), 0);
      if (shown !== ticks * SIZE) throw new Error(`${name} shows ${shown}, not ${ticks * SIZE}`);
      root.unmount();
      return {};
    },
  };
}
