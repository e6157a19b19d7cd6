import { render } from '@testing-library/react';
import Provider, { connect, createStore } from 'hookdux';
import * as dropIn from 'hookdux/react-redux';
import { Component, createRef, forwardRef, lazy, memo, Suspense } from 'react';
import { add, captureConsole, counter, text, Value } from '../support';

const mapValue = (state) => ({ value: state });
const mount = (ui) => render(<Provider store={createStore(counter)}>{ui}</Provider>);

it('binds nested action creators', () => {
  const View = jest.fn(Value);
  const Connected = connect(mapValue, { actions: { add } })(
    class extends Component {
      componentDidMount = () => this.props.actions.add(5);
      render = () => <View {...this.props} />;
    },
  );
  mount(<Connected />);
  expect(text()).toBe('5');
  expect(Object.keys(View.mock.lastCall[0])).toEqual(['value', 'actions']);
});

it('wraps memo, lazy, forwardRef and tags', async () => {
  const wrapped = [
    memo(Value),
    lazy(async () => ({ default: Value })),
    forwardRef((props, _ref) => <Value {...props} />),
  ].map((View) => connect(mapValue)(View));
  const Tag = connect((state) => ({ children: state }), {})('b');
  const { findAllByText } = mount(
    <Suspense>
      {[...wrapped, Tag].map((View, key) => (
        <View key={key} />
      ))}
    </Suspense>,
  );
  expect(await findAllByText('0')).toHaveLength(4);
  expect(wrapped[1]).not.toHaveProperty('_payload');
  expect(wrapped[2]).not.toHaveProperty('render');
});

it("hoists own and inherited statics, but not React's", () => {
  const marker = Symbol();
  class Base extends Component {
    static inherited = 'base';
    static overridden = 'base';
  }
  class Page extends Base {
    static overridden = 'page';
    static [marker] = true;
    static defaultProps = { a: 1 };
    static getDerivedStateFromProps = () => null;
    static load() {}
  }
  const Connected = connect()(Page);
  expect(Connected).toMatchObject({
    inherited: 'base',
    overridden: 'page',
    [marker]: true,
    displayName: 'Connect(Page)',
    WrappedComponent: Page,
  });
  expect(Connected.load).toBe(Page.load);
  for (const name of ['defaultProps', 'getDerivedStateFromProps', 'prototype', 'call']) {
    expect(Connected).not.toHaveProperty(name);
  }
});

it.each([false, true])('adds no ref prop of its own, with forwardRef %p', (forwardRef) => {
  const View = jest.fn(() => null);
  const Connected = connect(mapValue, null, null, { forwardRef })(View);
  mount(<Connected />);
  expect(Reflect.ownKeys(View.mock.lastCall[0])).toEqual(['value', 'dispatch']);
});

it.each([
  ['its own', { forwardRef: true }],
  ['an inherited', Object.create({ forwardRef: true })],
])('forwards a ref to the wrapped instance, given %s option', (_, options) => {
  class Page extends Component {
    render = () => null;
  }
  const Connected = connect(mapValue, null, null, options)(Page);
  const ref = createRef();
  mount(<Connected ref={ref} />);
  expect(ref.current).toBeInstanceOf(Page);
});

it('moves to a new ref although the merged props are equal', () => {
  const Tag = connect(mapValue, null, () => ({}), { forwardRef: true })('b');
  const [store, first, second] = [createStore(counter), createRef(), createRef()];
  const ui = (ref) => (
    <Provider store={store}>
      <Tag ref={ref} />
    </Provider>
  );
  render(ui(first)).rerender(ui(second));
  expect([first.current, second.current]).toEqual([null, document.querySelector('b')]);
});

it('gives each component without mapStateToProps its own empty state props', () => {
  const Merged = connect(null, {}, Object.assign)(Value);
  mount(
    <>
      <Merged value="a" />
      <Merged />
    </>,
  );
  expect(text()).toBe('aundefined');
});

it.each([
  [
    [() => undefined],
    /Connect\(Value\): .*mapStateToProps to return a plain object.*undefined.*by name/,
  ],
  [[(state) => state], /mapStateToProps to return a plain object, but got 0/],
  [[() => []], /mapStateToProps to return a plain object, but got Array/],
  [[null, () => null], /mapDispatchToProps to return a plain object, but got null/],
  [[null, null, () => 'x'], /mergeProps to return a plain object, but got "x"/],
  [['state'], /Connect\(Value\): expected mapStateToProps to be a function, but got "state"/],
])('explains bad arguments %#', (args, message) => {
  captureConsole();
  const Connected = connect(...args)(Value);
  expect(() => mount(<Connected />)).toThrow(message);
});

it.each([5, 'text', null, undefined])(
  'logs and renders when mergeProps returns %p in the drop-in',
  (value) => {
    const errors = captureConsole();
    const Connected = dropIn.connect(null, null, () => value)(Value);
    mount(<Connected />);
    expect([text(), errors]).toEqual([
      'undefined',
      [expect.stringMatching(/mergeProps to return a plain/)],
    ]);
  },
);

it('names each component that is given the pure option, once', () => {
  const errors = captureConsole();
  const Other = () => null;
  for (const View of [Value, Value, Other]) connect(null, null, null, { pure: true })(View);
  expect(errors.map((error) => error.match(/.*"pure"/)[0])).toEqual([
    'Connect(Value): the "pure"',
    'Connect(Other): the "pure"',
  ]);
});

it('explains a missing Provider and a missing component', () => {
  captureConsole();
  const Connected = connect()(Value);
  expect(() => render(<Connected />)).toThrow(/Connect\(Value\): found no store/);
  expect(() => connect()(<Value />)).toThrow(/connect: expected a component/);
});
