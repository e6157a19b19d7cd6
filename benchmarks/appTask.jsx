import { configureStore } from '@reduxjs/toolkit';
import * as hookdux from 'hookdux';
import { useStore } from 'hookdux/react-redux';
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as reactRedux from 'react-redux';
import { apps, range } from './apps.jsx';
import { buildApp } from './generatedApp.js';
import { time } from './measure.js';
import { TrackingProvider } from './TrackingProvider.jsx';

// RTK Query needs the `useStore` that returns the store.
const ours = { ...hookdux, useStore };
const libraries = {
  'react-redux': reactRedux,
  hookdux: ours,
  Tracking: { ...ours, Provider: TrackingProvider },
  // The floor: the store, with nothing mounted.
  reducer: { ...ours, Provider: () => null },
};

const showOne = (selected) => String(selected?.value ?? selected);
const show = (selected) =>
  Array.isArray(selected) ? `${selected.length}:${showOne(selected.at(-1))}` : showOne(selected);
const View = ({ selected }) => <i>{show(selected)}</i>;
const Titled = ({ title, children }) => (
  <>
    <b>{title}</b>
    {children}
  </>
);

function createList(
  { connect, useSelector, shallowEqual },
  api,
  { size, select, selectIds, selectTitle, useRow },
) {
  const useSelected = useRow ?? ((id) => useSelector((state) => select(state, id)));
  const Row =
    api === 'connect'
      ? connect((state, { id }) => ({ selected: select(state, id) }))(View)
      : memo(function Row({ id }) {
          return View({ selected: useSelected(id) });
        });
  const Rows = ({ ids }) => ids.map((id) => <Row key={id} id={id} />);

  if (selectTitle) {
    const Ancestor = connect((state) => ({ title: selectTitle(state) }))(Titled);
    return () => (
      <Ancestor>
        <Rows ids={range(size)} />
      </Ancestor>
    );
  }
  if (!selectIds) return () => <Rows ids={range(size)} />;
  if (api === 'connect') {
    const areStatePropsEqual = (a, b) => shallowEqual(a.ids, b.ids);
    return connect((state) => ({ ids: selectIds(state) }), null, null, { areStatePropsEqual })(
      Rows,
    );
  }
  return function List() {
    return <Rows ids={useSelector(selectIds, shallowEqual)} />;
  };
}

/** Mounts an app afresh in each round, and times its first dispatches. It takes a name or a recipe. */
export function app(subject, source) {
  const [libraryName, api] = subject.split(' ');
  const library = libraries[libraryName];
  // Toolkit would leave some notifications to the next frame. Here they count with their dispatch.
  const notifications = [];
  const autoBatch = { type: 'callback', queueNotification: (notify) => notifications.push(notify) };
  const notify = () => notifications.splice(0).forEach((notify) => notify());
  let app, store, container, root, count;

  return {
    async mount() {
      app = typeof source === 'string' ? apps[source](library) : buildApp(source, library);
      store = configureStore({
        reducer: app.reducers,
        middleware: (defaults) => defaults().concat(app.middleware ?? []),
        enhancers: (defaults) => defaults({ autoBatch }),
      });
      await Promise.all(app.load?.(store.dispatch) ?? []);
      const List = createList(library, api, app);
      const Field = () => <b>{library.useSelector(app.selectField)}</b>;
      container = document.createElement('div');
      root = createRoot(container);
      flushSync(() =>
        root.render(
          <library.Provider store={store}>
            {app.selectField && <Field />}
            <div>
              <List />
            </div>
          </library.Provider>,
        ),
      );
      await new Promise((resolve) => setTimeout(resolve, 20));
      flushSync(notify);
      count = 0;
      return {};
    },
    /** The dispatches of a burst share one render, and each is given an equal part of the time. */
    batch(length) {
      const { burst = 1 } = app;
      const dispatch = range(length / burst).map(() => {
        const actions = range(burst).map(() => app.action(count++));
        const send = () => actions.forEach((action) => (store.dispatch(action), notify()));
        return time(() => flushSync(send)) / burst;
      });
      return { dispatch };
    },
    unmount() {
      const state = store.getState();
      const ids = app.selectIds ? app.selectIds(state) : range(app.size);
      const expected = [
        ...(app.selectField ? [app.selectField(state)] : []),
        ...(app.selectTitle ? [app.selectTitle(state)] : []),
        ...ids.map((id) => show(app.select(state, id))),
      ].join();
      const shown = [...container.querySelectorAll('b, i')].map((cell) => cell.textContent).join();
      if (libraryName !== 'reducer' && shown !== expected) throw new Error(`${subject} is stale`);
      root.unmount();
      return {};
    },
  };
}
