import { createStore } from 'hookdux';
import { Suspense } from 'react';
import { StoreProvider, Visits } from './client';
import { reducers } from './reducers';

async function Late() {
  await new Promise((resolve) => setTimeout(resolve, 500));
  return <Visits />;
}

export default async function Page({ searchParams }) {
  const { user } = await searchParams;
  const store = createStore(reducers, {
    preloadedState: { user },
    initialAction: { type: 'visit' },
  });
  return (
    <StoreProvider state={store.getState()}>
      <Suspense>
        <Late />
      </Suspense>
    </StoreProvider>
  );
}
