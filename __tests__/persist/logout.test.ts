import { add, counter } from '../support';
import { memory, open, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it('writes no default back that was made from a cookie before the logout', async () => {
  let cookie = 'secret';
  const storage = memory();
  const { store, save } = open(storage, {}, { counter, token: (state = cookie) => state });
  cookie = null;
  store.reset({ preloaded: false });
  await store.persist.purge();
  await save(add());
  expect(stateIn(storage)).toEqual({ counter: 1, token: null });
});
