// Trees in which tracking has nothing to skip, so that only its overhead shows.
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { range } from './apps.jsx';
import { time } from './measure.js';
import { subjects } from './subjects.jsx';

const createReducers = (size) => ({
  rows: (rows = range(size).map((id) => ({ id, value: 0 })), { type, n }) =>
    type === 'tick'
      ? rows.map((row) => ((row.id + n) % 10 ? { ...row, value: row.value + 1 } : row))
      : rows,
  settings: (settings = { unit: 'ms', scale: 1 }) => settings,
});

/** `createApp` makes a component whose text is the sum of the rows' values, split by spaces. */
function createSteps(name, size, createApp) {
  let subject, App, container, root, total, count;
  const render = () =>
    flushSync(() =>
      root.render(
        <subject.Root>
          <App turn={count++} />
        </subject.Root>,
      ),
    );
  function tick() {
    total += size * 0.9;
    flushSync(() => subject.dispatch({ type: 'tick', n: count++ }));
  }

  return {
    mount() {
      subject = subjects[name](createReducers(size));
      App = createApp(subject.useSelector);
      container = document.createElement('div');
      root = createRoot(container);
      total = count = 0;
      return { mount: time(render) };
    },
    dispatch: (length) => ({ dispatch: range(length).map(() => time(tick)) }),
    render: (length) => ({ render: range(length).map(() => time(render)) }),
    unmount() {
      tick();
      const shown = container.textContent.split(' ').reduce((sum, text) => sum + Number(text), 0);
      if (shown !== total) throw new Error(`${name} shows ${shown}, not ${total}`);
      root.unmount();
      return {};
    },
  };
}

export const busy = (name) =>
  createSteps(name, 1000, (useSelector) => {
    const Row = memo(function Row({ id }) {
      const row = useSelector((state) => state.rows[id]);
      const isEven = useSelector((state) => state.rows[id].value % 2 === 0);
      const scale = useSelector((state) => state.settings.scale);
      const unit = useSelector((state) => state.settings.unit);
      return <i title={isEven ? unit : ''}>{`${row.value * scale} `}</i>;
    });
    return ({ turn }) => range(1000).map((id) => <Row key={id} id={id} turn={turn} />);
  });

export const manyHooks = (name) =>
  createSteps(name, 3000, (useSelector) => {
    const selectors = range(3000).map((id) => (state) => state.rows[id].value);
    // eslint-disable-next-line react-hooks/rules-of-hooks -- The list never changes.
    return () => selectors.reduce((sum, selector) => sum + useSelector(selector), 0);
  });
