import Provider, { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import Footer from './Footer';
import NewTodo from './NewTodo';
import SaveWarning from './SaveWarning';
import { actions, mergeIfValid, reducers, type State } from './state';
import TodoList from './TodoList';

function onError(error: Error): void {
  console.error(error);
  // The first read can fail before `createStore` has returned, so the dispatch waits a moment.
  queueMicrotask(() => store.dispatch(actions.warn(true)));
}

const store = createStore(reducers, {
  enhancers: [
    persist<State>({ key: 'todomvc', pick: ['todos'], sync: true, merge: mergeIfValid, onError }),
  ],
});

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <section className="card">
        <NewTodo />
        <TodoList />
        <Footer />
        <SaveWarning />
      </section>
    </Provider>
  </StrictMode>,
);
