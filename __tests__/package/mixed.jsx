import * as main from 'hookdux';
import * as concurrent from 'hookdux/concurrent';
import * as persist from 'hookdux/persist';
import * as dropIn from 'hookdux/react-redux';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as oldConcurrent from 'released/concurrent.js';
import * as oldMain from 'released/index.js';
import * as oldPersist from 'released/persist.js';
import * as oldDropIn from 'released/react-redux.js';

const versions = [main, oldMain];
const providers = [main, oldMain, dropIn, oldDropIn]
  .map(({ Provider }) => Provider)
  .concat(concurrent.ConcurrentProvider, oldConcurrent.ConcurrentProvider);
const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);
const storage = { getItem: () => null, setItem() {}, removeItem() {} };

const readerOf = ({ connect, useSelector }) =>
  connect((state) => ({ count: state.count }))(function Reader({ count, children }) {
    return [count, useSelector((state) => state.count), children];
  });

function play({ createStore }, { persist }, Provider, Outer, Inner) {
  const store = createStore({ count }, { enhancers: [persist({ key: 'app', storage })] });
  const add = () => store.dispatch({ type: 'add' });
  const container = document.createElement('div');
  const root = createRoot(container);
  const app = (
    <Provider store={store}>
      <Outer>
        <Inner key="inner" />
      </Outer>
    </Provider>
  );
  const steps = [() => root.render(app), add, () => store.transaction(() => (add(), add()))];
  const screens = steps.map((step) => (flushSync(step), container.textContent));
  root.unmount();
  return screens.join(' ');
}

const readers = versions.map(readerOf);
window.run = () =>
  [versions, [persist, oldPersist], providers, readers, readers]
    .reduce((mixes, choices) => mixes.flatMap((mix) => choices.map((one) => [...mix, one])), [[]])
    .map((mix) => play(...mix));
