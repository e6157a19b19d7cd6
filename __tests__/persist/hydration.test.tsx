import { act } from '@testing-library/react';
import { useDispatch, useSelector } from 'hookdux';
import { Suspense, useEffect, version } from 'react';
import { add, counter, createGate, providers, text } from '../support';
import { hydrate, unmountAll } from '../support/server';
import { cells, memory, open, saved, settle, slow } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe.each(providers)('hydration under %s', (name, Provider) => {
  afterEach(unmountAll);
  const Show = () => <b>{useSelector((state) => `${state.theme} ${state.counter}`)}</b>;
  const reducers = { counter, ...cells({ theme: 'light' }) };

  it.each([[{ pick: ['theme'] }], [{}]])(
    'has the data dispatched a tick after createStore, with %j',
    async (options) => {
      const { store } = open(memory(saved({ theme: 'dark', counter: 0 })), options, reducers);
      await settle();
      store.dispatch(add());
      await hydrate(
        '<b>light 1</b>',
        <Provider store={store}>
          <Show />
        </Provider>,
      );
      expect(text()).toBe('dark 1');
    },
  );

  // React 18 gives up on the boundary if ConcurrentProvider's context changes urgently.
  const canMatch = name !== 'ConcurrentProvider' || !version.startsWith('18');
  (canMatch ? it : it.skip)(
    'matches in a late boundary, after an async read and a dispatch on mount',
    async () => {
      const storage = slow(saved({ theme: 'dark' }));
      const { store } = open(storage, {}, reducers);
      const gate = createGate();
      function OnMount() {
        const dispatch = useDispatch();
        useEffect(() => void dispatch(add()), [dispatch]);
      }
      await hydrate(
        '<!--$--><b>light 0</b><!--/$-->',
        <Provider store={store}>
          <OnMount />
          <Suspense>
            <gate.Wait />
            <Show />
          </Suspense>
        </Provider>,
      );
      const served = document.querySelector('b');
      await act(async () => void storage.finish());
      await gate.open();
      expect([text(), served.isConnected]).toEqual(['dark 1', true]);
    },
  );
});
