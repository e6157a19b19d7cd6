import Provider, { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import Footer from './Footer';
import NewTodo from './NewTodo';
import { reducers } from './state';
import TodoList from './TodoList';

const store = createStore(reducers, {
  enhancers: [persist({ key: 'todomvc', pick: ['todos'], sync: true })],
});

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <section className="card">
        <NewTodo />
        <TodoList />
        <Footer />
      </section>
    </Provider>
  </StrictMode>,
);
