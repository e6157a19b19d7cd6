import { act, render } from '@testing-library/react';
import { createStore } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { startTransition, Suspense } from 'react';
import { bindings, collectGarbage, createGate, holding, set, text } from '../support';

describe.each(bindings)('%s in a boundary that stays suspended', (_, bind) => {
  function mount(readers) {
    const { Wait, open } = createGate();
    const store = createStore(holding(0));
    const Count = bind((count) => count);
    const Page = bind(
      (count) => count > 0,
      ({ value }) => value && <Wait />,
    );
    render(
      <ConcurrentProvider store={store} identityFunctionCheck="never">
        <Suspense fallback="waiting">
          {Array.from({ length: readers }, (_, key) => (
            <Count key={key} />
          ))}
          <Page />
        </Suspense>
      </ConcurrentProvider>,
    );
    async function count(from, to) {
      for (let n = from; n <= to; n++) await act(async () => void store.dispatch(set(n)));
    }
    return { store, count, open };
  }

  it('keeps the heap flat', async () => {
    const { count } = mount(100);
    const heap = async () => (await collectGarbage(), process.memoryUsage().heapUsed);
    await count(1, 100);
    const before = await heap();
    await count(101, 500);
    // One update for each reader and dispatch would take over 3 MB.
    expect((await heap()) - before).toBeLessThan(1e6);
  });

  it.each([
    ['an urgent dispatch', (dispatch) => dispatch()],
    ['a transition', startTransition],
  ])('is revealed by %s, and goes on updating', async (_, run) => {
    const { store, count } = mount(2);
    await count(1, 50);
    for (const n of [-1, -2]) {
      await act(async () => run(() => void store.dispatch(set(n))));
      expect(text()).toBe(`${n}${n}`);
    }
  });

  it('shows the latest state when its data arrives', async () => {
    const { count, open } = mount(2);
    await count(1, 50);
    await open();
    expect(text()).toBe('5050');
  });
});
