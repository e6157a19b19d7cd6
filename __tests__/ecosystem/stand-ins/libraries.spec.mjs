import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { Provider } from 'hookdux';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { Field, reducer as form, reduxForm } from 'redux-form';
import { expect, it } from 'vitest';
import { which } from './which.mjs';

// Under hookdux's own Provider, a library that had the real React Redux would find no store.
const toHtml = (store, Component) =>
  renderToString(createElement(Provider, { store }, createElement(Component)));

it('runs hookdux', () => expect(which).toBe('hookdux'));

it("runs RTK Query's hooks", async () => {
  const api = createApi({
    baseQuery: () => ({ data: 'Lamp' }),
    endpoints: (build) => ({ title: build.query({ query: String }) }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  await store.dispatch(api.endpoints.title.initiate());
  expect(toHtml(store, () => api.useTitleQuery().data)).toBe('Lamp');
});

it('runs redux-form', () => {
  const preloadedState = { form: { login: { values: { user: 'me' } } } };
  const store = configureStore({ reducer: { form }, preloadedState });
  const Form = reduxForm({ form: 'login' })(() =>
    createElement(Field, { name: 'user', component: 'input' }),
  );
  expect(toHtml(store, Form)).toContain('value="me"');
});
