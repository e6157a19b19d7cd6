/** @jest-environment node */
// This renderer, like React Native's on React 19.2, has `Activity`, and yet runs no clean-up of an
// insertion effect when it removes a hidden tree.
import { createStore, Provider, useActionEffect, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { Activity, Suspense } from 'react';
import { act, create } from 'react-test-renderer';

Object.assign(globalThis, {
  IS_REACT_ACT_ENVIRONMENT: true,
  IS_REACT_NATIVE_TEST_ENVIRONMENT: true,
});

const never = new Promise(() => {});
function Freeze({ isHidden, children }) {
  if (isHidden) throw never;
  return children;
}
const screens = [
  [
    'Suspense',
    (props) => (
      <Suspense>
        <Freeze {...props} />
      </Suspense>
    ),
  ],
  [
    'Activity',
    ({ isHidden, children }) => (
      <Activity mode={isHidden ? 'hidden' : 'visible'}>{children}</Activity>
    ),
  ],
];

describe.each([
  ['Provider', Provider],
  ['ConcurrentProvider', ConcurrentProvider],
])('under %s', (_, Provider) => {
  describe.each(screens)('a screen that %s hides', (_, Screen) => {
    async function mount(place) {
      const store = createStore((count = 0, { type }) => count + Number(type === 'add'));
      const [select, match, stop] = [jest.fn(String), jest.fn(() => true), jest.fn()];
      store.onload = jest.fn(() => stop);
      function Reader() {
        useActionEffect(match, () => {});
        return useSelector(select);
      }
      const provide = (children) => <Provider store={store}>{children}</Provider>;
      const reader = <Reader />;
      let root;
      await act(async () => void (root = create(null, { unstable_isConcurrent: true })));
      async function show(state) {
        const hide = (children) =>
          state !== 'removed' && <Screen isHidden={state === 'hidden'}>{children}</Screen>;
        await act(async () => root.update(place(provide, hide, reader) || null));
      }
      await show('visible');
      await show('hidden');
      const add = () => act(async () => void store.dispatch({ type: 'add' }));
      return { store, root, show, add, select, match, stop };
    }
    const providerInside = (provide, hide, reader) => hide(provide(reader));
    const providerOutside = (provide, hide, reader) => provide(hide(reader));

    it('cleans up after onload when it is removed', async () => {
      const { store, show, stop } = await mount(providerInside);
      await show('removed');
      expect([store.onload.mock.calls.length, stop.mock.calls.length]).toEqual([1, 1]);
    });

    it('leaves no reader or listener when it is removed', async () => {
      const { show, add, select, match } = await mount(providerOutside);
      await show('removed');
      select.mockClear();
      await add();
      expect([select.mock.calls, match.mock.calls]).toEqual([[], []]);
    });

    it.each([providerInside, providerOutside])(
      'catches up when it is shown, with %p',
      async (place) => {
        const { store, root, show, add, stop } = await mount(place);
        await add();
        await show('visible');
        expect(root.toJSON()).toBe('1');
        await add();
        expect([root.toJSON(), store.onload.mock.calls.length - stop.mock.calls.length]).toEqual([
          '2',
          1,
        ]);
      },
    );
  });
});
