import { act, render } from '@testing-library/react';
import {
  applyMiddleware,
  createStore,
  scope,
  useActionEffect,
  useDispatch,
  useStore,
} from 'hookdux';
import { useEffect } from 'react';
import { legacy_createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { add, captureConsole, counter, modes, owningProviders, send, text } from '../support';

let renders = 0;
function Listener({ match = 'add', effect, children }) {
  renders++;
  useActionEffect(match, effect);
  return children;
}

describe.each(owningProviders)('under %s', (_, Provider) => {
  function mount(props, store = createStore(counter), options) {
    const heard = [];
    const effect = (action, state) => heard.push(`${action.type} ${state}`);
    const ui = (more) => (
      <Provider store={store}>
        <Listener effect={effect} {...props} {...more} />
      </Provider>
    );
    return { store, heard, ui, ...render(ui(), options) };
  }

  it.each([
    ['add', ['add 1']],
    [
      ['add', 'other'],
      ['add 1', 'other 2'],
    ],
    [({ type }) => type !== 'add', ['double 2', 'other 2']],
    [Object.assign(() => ({ type: 'double' }), { type: 'double' }), ['double 2']],
  ])('matches %p, with no render', (match, expected) => {
    const { store, heard } = mount({ match });
    renders = 0;
    send(store, add(), { type: 'double' }, { type: 'other' });
    expect(heard).toEqual(expected);
    expect(renders).toBe(0);
  });

  it.each(modes)('calls the latest effect once %s, until unmounted', (_, wrapper) => {
    const { store, heard, ui, rerender, unmount } = mount({}, undefined, { wrapper });
    const effect = jest.fn();
    rerender(ui({ effect }));
    send(store, add());
    unmount();
    send(store, add());
    expect([heard, effect.mock.calls]).toEqual([[], [[add(), 1]]]);
  });

  it("hears a child's mount effect on a copy, and nothing of the original", () => {
    function Child() {
      const dispatch = useDispatch();
      useEffect(() => void dispatch(add(5)), [dispatch]);
    }
    const first = mount();
    const second = mount({ children: <Child /> }, first.store);
    send(first.store, add());
    expect([first.heard, second.heard]).toEqual([['add 1'], ['add 5']]);
  });

  it('hears a transaction when it ends, except what was rolled back', () => {
    const { store, heard } = mount({ match: () => true });
    const fail = (run) =>
      expect(() => store.transaction(() => (run(), store.dispatch(add(10)).fail()))).toThrow(
        TypeError,
      );
    act(() =>
      store.transaction(() => {
        store.dispatch(add());
        fail(() => fail(() => {}));
        store.dispatch(add());
        expect(heard).toEqual([]);
      }),
    );
    act(() => fail(() => {}));
    expect(heard).toEqual(['add 1', 'add 2']);
  });

  it("keeps the order when an effect dispatches, and hears thunks in Redux's form", () => {
    const store = createStore(counter, applyMiddleware(thunk));
    mount({ effect: () => store.dispatch({ type: 'double' }) }, store);
    const { heard } = mount({ match: ['add', 'double'] }, store);
    send(store, (dispatch) => dispatch(add()));
    expect(heard).toEqual(['add 1', 'double 2']);
  });

  it('explains bad input', () => {
    captureConsole();
    expect(() => mount({}, legacy_createStore(counter))).toThrow(/useActionEffect: .*createStore/);
    expect(() => mount({ match: [undefined] })).toThrow(/useActionEffect: expected an action type/);
    expect(() => mount({ effect: 1 })).toThrow(/useActionEffect: .*effect.*but got 1/);
  });

  it('mounts a scoped sub-app inside a larger state', () => {
    const store = createStore({ counter });
    const Show = () => JSON.stringify(useStore().state);
    render(
      <Provider store={store}>
        <Show />
        <Provider store={scope(store, 'counter')}>
          <Show />
        </Provider>
      </Provider>,
    );
    send(store, add());
    expect(text()).toBe('{"counter":1}1');
  });
});
