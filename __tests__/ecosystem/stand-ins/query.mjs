import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { which } from './which.mjs';

let count = 0;
const api = createApi({
  baseQuery: () => ({ data: `${which} ${count++}` }),
  endpoints: (build) => ({ label: build.query({ query: String }) }),
});
const store = configureStore({
  reducer: { api: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
});

function Button() {
  const { data, refetch } = api.useLabelQuery();
  return createElement('button', { onClick: refetch }, data);
}

export function renderUnder(Wrapper) {
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    createElement(Provider, { store }, createElement(Wrapper, null, createElement(Button))),
  );
}
