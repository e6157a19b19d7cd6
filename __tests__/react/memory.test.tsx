// Nothing of hookdux's may keep alive what the app has let go of.
import { render } from '@testing-library/react';
import { createStore } from 'hookdux';
import { version } from 'react';
import { bindings, collectGarbage, holding, providers, send, set } from '../support';

describe.each(providers)('under %s', (_, Provider) => {
  /** Renders `toChildren` of one new object after another, and says whether the first is gone. */
  async function isFirstCollected(toChildren) {
    const store = createStore(holding({ a: 0 }));
    const ui = (big) => <Provider store={store}>{toChildren(big)}</Provider>;
    // Testing Library's `render` keeps its first element.
    const { rerender } = render(null);
    const references = [1, 2, 3, 4].map(() => {
      const big = {};
      rerender(ui(big));
      return new WeakRef(big);
    });
    await collectGarbage();
    return references[0].deref() === undefined;
  }

  it("lets go of the Provider's first children", async () => {
    const Child = () => null;
    expect(await isFirstCollected((big) => <Child big={big} />)).toBe(true);
  });

  describe.each(bindings)('%s', (binding, bind) => {
    // In development, React 19 keeps the stack that made `connect`'s first element, and so its props.
    const isKeptByReact = binding === 'connect' && !version.startsWith('18');
    (isKeptByReact ? it.skip : it)('lets go of its first props', async () => {
      const Reader = bind((state, { big }) => big && state.a);
      expect(await isFirstCollected((big) => <Reader big={big} />)).toBe(true);
    });

    it('lets go of the last state that it read, once it has unmounted', async () => {
      const store = createStore(holding({}));
      const Reader = bind((state) => !!state.user);
      const ui = (children) => <Provider store={store}>{children}</Provider>;
      const { rerender } = render(ui(<Reader />));
      send(store, set({ user: {} }));
      const user = new WeakRef(store.getState().user);
      rerender(ui(null));
      for (let n = 0; n < 3; n++) send(store, set({}));
      await collectGarbage();
      expect(user.deref()).toBeUndefined();
    });
  });
});
