import { act, render } from '@testing-library/react';
import {
  applyMiddleware,
  connect,
  createStore,
  scope,
  useActionEffect,
  useDispatch,
  useStore,
} from 'hookdux';
import * as React from 'react';
import { legacy_createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { add, captureConsole, counter, modes, owningProviders, send, text } from '../support';

const { Component, useEffect } = React;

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

  it("hears a child's mount effect", () => {
    function Child() {
      const dispatch = useDispatch();
      useEffect(() => void dispatch(add(5)), [dispatch]);
    }
    expect(mount({ children: <Child /> }).heard).toEqual(['add 5']);
  });

  const Early = connect()(
    class extends Component {
      componentDidMount = () => this.props.dispatch(add());
      render = () => null;
    },
  );

  it.each(modes)("hears each dispatch of a child's componentDidMount once, %s", (_, wrapper) => {
    const first = mount({ children: <Early /> }, undefined, { wrapper });
    const expected = ['add 1', 'add 2'].slice(0, first.store.getState());
    expect(first.heard).toEqual(expected);
  });

  it('keeps apart what the children of two sub-apps dispatch as they mount together', () => {
    const effects = [jest.fn(), jest.fn()];
    render(
      effects.map((effect, key) => (
        <Provider key={key} store={() => createStore(counter)}>
          <Listener effect={effect}>
            <Early />
          </Listener>
        </Provider>
      )),
    );
    expect(effects.map(({ mock }) => mock.calls)).toEqual([[[add(), 1]], [[add(), 1]]]);
  });

  (React.Activity ? it : it.skip)('hears nothing while Activity hides it', () => {
    const [store, effect] = [createStore(counter), jest.fn()];
    const listener = <Listener effect={effect} />;
    const ui = (mode) => (
      <Provider store={store}>
        <React.Activity mode={mode}>{listener}</React.Activity>
      </Provider>
    );
    const { rerender } = render(ui('hidden'));
    for (const mode of ['visible', 'hidden', 'visible', 'visible']) {
      send(store, add());
      rerender(ui(mode));
    }
    expect(effect.mock.calls.map(([, state]) => state)).toEqual([2, 4]);
  });

  it('throws what an effect throws, once the screen and the other effects have heard', () => {
    const Show = () => useStore().state;
    const later = jest.fn();
    const children = [<Show key="a" />, <Listener key="b" effect={later} />];
    const { store } = mount({ effect: () => JSON.parse('{'), children });
    const twice = () => store.transaction(() => [add(), add()].forEach((a) => store.dispatch(a)));
    act(() => expect(twice).toThrow(/JSON/));
    expect([text(), later.mock.calls.length]).toEqual(['2', 2]);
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
