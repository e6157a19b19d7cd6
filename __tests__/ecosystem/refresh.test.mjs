// Edits the files of a running Vite app. Each edit must show, with no reload and no loss of state.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { launchChromium, openPage } from '../../scripts/chromium.mjs';

const root = '.generated/refresh';
const recipe = (name) => readFileSync(`.generated/${name}`, 'utf8');
const files = (provider) => ({
  'index.html':
    '<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.jsx"></script>',
  'main.jsx': `${provider}
    import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import App from './App';
    import { store } from './hotStore';
    createRoot(root).render(<StrictMode><Provider store={store}><App /></Provider></StrictMode>);`,
  'counter.ts': recipe('counter.ts'),
  'hotStore.ts': recipe('hotStore.ts'),
  'hotSlice.ts': recipe('hotSlice.ts'),
  'App.jsx': `import { lazy, Suspense } from 'react';
    import Bare from './Bare';
    import Class from './Class';
    import Hook from './Hook';
    import Mapped from './Mapped';
    const Lazy = lazy(() => import('./Lazy'));
    export default function App() {
      return <><Mapped /><Class /><Hook /><Bare /><Suspense><Lazy /></Suspense></>;
    }`,
  'actions.js': "export const act = () => ({ type: 'increment' });",
  'Mapped.jsx': `import { connect } from 'hookdux';
    import { useState } from 'react';
    import { act } from './actions';
    function Mapped(props) {
      const [clicks, setClicks] = useState(0);
      return <button onClick={() => { props.act(); setClicks(clicks + 1); }}>mapped {props.n}, clicks {clicks}</button>;
    }
    export default connect((state) => ({ n: state.count }), { act })(Mapped);`,
  'Class.jsx': `import { connect } from 'hookdux';
    import { Component } from 'react';
    class Class extends Component { render() { return <p>class {this.props.count}</p>; } }
    export default connect(({ count }) => ({ count }))(Class);`,
  'Bare.jsx': `import { connect } from 'hookdux';
    function Bare({ count = 'none' }) { return <p>bare {count}</p>; }
    export default connect()(Bare);`,
  'useCount.js': `import { useSelector } from 'hookdux';
    const select = (state) => state.count;
    export const useCount = () => useSelector(select);`,
  'Hook.jsx': `import { useCount } from './useCount';
    export default function Hook() { return <p>hook {useCount()}</p>; }`,
  'Lazy.jsx': `import { useSelector } from 'hookdux';
    import './hotSlice';
    export default function Lazy() { return <p>visits {useSelector((state) => state.visits)}</p>; }`,
});

async function serve(context, sources) {
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root);
  for (const [name, code] of Object.entries(sources)) writeFileSync(`${root}/${name}`, code);
  const config = { root, cacheDir: '.vite', plugins: [react()], logLevel: 'error' };
  const server = await (await createServer(config)).listen();
  const browser = await launchChromium();
  context.after(() => Promise.all([browser.close(), server.close()]));

  const page = await openPage(browser);
  const see = (text) => page.getByText(text, { exact: true }).waitFor();
  async function edit(name, ...swaps) {
    const code = swaps.reduce(
      (code, swap) => code.replace(...swap),
      readFileSync(`${root}/${name}`, 'utf8'),
    );
    const updated = page.waitForEvent('console', (message) =>
      message.text().includes('hot updated'),
    );
    writeFileSync(`${root}/${name}`, code);
    await updated;
    // The watcher drops a change that follows another too closely, and Fast Refresh is debounced.
    await page.waitForTimeout(200);
  }
  await page.goto(server.resolvedUrls.local[0]);
  return { page, see, edit };
}

for (const provider of [
  "import { Provider } from 'hookdux';",
  "import { Provider } from 'hookdux/react-redux';",
  "import { ConcurrentProvider as Provider } from 'hookdux/concurrent';",
]) {
  test(`Fast Refresh runs the new code, with ${provider}`, async (context) => {
    const { page, see, edit } = await serve(context, files(provider));
    const click = () => page.getByRole('button').click();
    await see('visits 0');
    await click();
    await see('mapped 1, clicks 1');

    await edit(
      'Mapped.jsx',
      ['n: state.count', 'big: { n: state.count * 100 }'],
      ['props.n', 'props.big.n'],
    );
    await see('mapped 100, clicks 1');
    await edit('Class.jsx', ['class {this', 'new class {this']);
    await see('new class 1');
    await edit('useCount.js', ['state.count', '-state.count']);
    await see('hook -1');
    await edit('Bare.jsx', ['connect()', 'connect(({ count }) => ({ count }))']);
    await see('bare 1');

    await edit('counter.ts', ['state + 1', 'state + 10']);
    await edit('hotSlice.ts', ['state + 1', 'state + 5']);
    await click();
    await see('bare 11');
    await see('visits 6');

    await edit('actions.js', ["'increment'", "'@@hookdux/reset', keys: []"]);
    await click();
    await see('mapped 0, clicks 3');
    assert.deepEqual(page.errors, []);
  });
}

test('a saga that imports the reducer, and a store factory, follow an edit', async (context) => {
  const { page, see, edit } = await serve(context, {
    ...files(''),
    'main.jsx': `import { Provider } from 'hookdux';
      import { createRoot } from 'react-dom/client';
      import { store } from './hotSagas';
      import Host from './Host';
      import Local from './Local';
      createRoot(root).render(<Provider store={store}><Host /><Local /></Provider>);`,
    'hotSagas.ts': recipe('hotSagas.ts'),
    'rootSaga.ts': recipe('rootSaga.ts'),
    'Host.jsx': `import { useStore } from 'hookdux';
      export default function Host({ type = 'ping' }) {
        const { state, dispatch } = useStore();
        return <button onClick={() => dispatch({ type })}>{type} {state.count}</button>;
      }`,
    'Local.jsx': `import { createStore, Provider } from 'hookdux';
      import { count } from './counter';
      import Host from './Host';
      const version = Math.random();
      export default function Local() {
        return <Provider key={version} store={() => createStore({ count })}><Host type="increment" /></Provider>;
      }`,
  });
  for (const text of ['ping 0', 'increment 0']) await page.getByText(text).click();
  await edit('counter.ts', ['state + 1', 'state + 10']);
  for (const text of ['ping 1', 'increment 0']) await page.getByText(text).click();
  await see('ping 11');
  await see('increment 10');
  assert.deepEqual(page.errors, []);
});

for (const [form, exported, imported] of [
  ['whole', 'Widget', '{ Widget }'],
  ['by its members', '{ Provider, useSelector, useDispatch }', '* as Widget'],
]) {
  test(`a sub-app follows edits, with its store context exported ${form}`, async (context) => {
    const { page, see, edit } = await serve(context, {
      ...files("import { Provider } from 'hookdux';"),
      'App.jsx': `import { useDispatch } from 'hookdux';
        import Count from './Count';
        import ${imported} from './widget';
        import { makeStore } from './widgetStore';
        export default function App() {
          const dispatch = useDispatch();
          return <>
            <button onClick={() => dispatch({ type: 'increment' })}>host</button>
            <Widget.Provider store={makeStore}><Count /></Widget.Provider>
          </>;
        }`,
      'widget.js': `import { createStoreContext } from 'hookdux';
        export const ${exported} = createStoreContext();`,
      'widgetStore.js': `import { createStore } from 'hookdux';
        const clicks = (state = 0, { type }) => (type === 'click' ? state + 10 : state);
        export const makeStore = () => createStore({ clicks });`,
      'Count.jsx': `import { useSelector } from 'hookdux';
        import ${imported} from './widget';
        export default function Count() {
          const dispatch = Widget.useDispatch();
          const clicks = Widget.useSelector((state) => state.clicks);
          const count = useSelector((state) => state.count);
          return <button onClick={() => dispatch({ type: 'click' })}>own {clicks} of {count}</button>;
        }`,
    });
    for (const text of ['host', 'own 0 of 1']) await page.getByText(text).click();
    await edit('Count.jsx', ['>own', '>my']);
    await see('my 10 of 1');
    await edit('App.jsx', ['>host', '>the host']);
    await see('the host');
    await see('my 10 of 1');

    // A new context comes with a new Provider, so the sub-app starts again. The host keeps its state.
    await edit('widgetStore.js', ['+ 10', '+ 20']);
    await edit('widget.js', ['createStoreContext();', 'createStoreContext(); // Edited.']);
    await page.getByText('my 0 of 1').click();
    await see('my 20 of 1');
    assert.deepEqual(page.errors, []);
  });
}

test("the inspector keeps each component's name and row through an edit", async (context) => {
  const sources = files(
    "import { Provider } from 'hookdux';\nimport { TrackingInspector } from 'hookdux/inspect';",
  );
  sources['main.jsx'] = sources['main.jsx'].replace(
    '<App />',
    '<App /><TrackingInspector defaultOpen />',
  );
  const { page, see, edit } = await serve(context, sources);
  await see('visits 0');
  await page.getByRole('button', { name: 'mapped' }).click();
  await edit('Hook.jsx', ['<p>hook', '<p>new hook']);
  await edit('Mapped.jsx', ['n: state.count', 'n: -state.count']);
  await page.getByRole('button', { name: 'mapped -1' }).click();
  await see('new hook 2');
  await page.getByRole('button', { name: 'Refresh' }).click();
  const names = await page.locator('tbody th').allTextContents();
  assert.deepEqual(names.sort(), [
    'Class Class.jsx',
    'Hook Hook.jsx',
    'Lazy Lazy.jsx',
    'Mapped Mapped.jsx',
  ]);
  assert.deepEqual(page.errors, []);
});
