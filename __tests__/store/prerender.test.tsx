/** @jest-environment node */
// Next.js refuses to prerender a page that reads the clock or a random number.
it.each(['development', 'production'])(
  'makes and renders a store with neither, in %s',
  (NODE_ENV) => {
    jest.replaceProperty(process, 'env', { NODE_ENV });
    jest.isolateModules(() => {
      // React is loaded in the same mode, and before the spies.
      const { createElement } = jest.requireActual('react');
      const { renderToString } = jest.requireActual('react-dom/server');
      const spies = [jest.spyOn(Math, 'random'), jest.spyOn(Date, 'now')];
      const { combineReducers, createStore, Provider, useSelector } = jest.requireActual('hookdux');
      const store = createStore(combineReducers({ count: (count = 3) => count }));
      expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
      const Count = () => useSelector((state) => state.count);
      expect(renderToString(createElement(Provider, { store }, createElement(Count)))).toBe('3');
    });
  },
);
