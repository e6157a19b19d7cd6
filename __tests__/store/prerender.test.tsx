/** @jest-environment node */
// Next.js refuses to prerender a page that reads the clock or a random number.
import { renderToString } from 'react-dom/server';

it.each(['development', 'production'])(
  'makes and renders a store with neither, in %s',
  (NODE_ENV) => {
    const React = jest.requireActual('react');
    jest.replaceProperty(process, 'env', { NODE_ENV });
    const spies = [jest.spyOn(Math, 'random'), jest.spyOn(Date, 'now')];
    let app;
    jest.isolateModules(() => {
      jest.doMock('react', () => React);
      const { combineReducers, createStore, Provider, useSelector } = jest.requireActual('hookdux');
      const store = createStore(combineReducers({ count: (count = 3) => count }));
      const Count = () => useSelector((state) => state.count);
      app = (
        <Provider store={store}>
          <Count />
        </Provider>
      );
    });
    expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
    expect(renderToString(app)).toBe('3');
  },
);
