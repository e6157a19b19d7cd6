import { inspect } from 'node:util';
import { ActionCreators } from '@redux-devtools/instrument';
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { add, counter } from '../support';
import { installDevTools } from '../support/devTools';
import { storages, memory, open, saved, settle, slow, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe.each(storages)('DevTools, with %s storage', (_, wrap) => {
  async function start() {
    const [instances, storage] = [
      installDevTools(),
      memory(saved({ counter: 42, token: 'secret' })),
    ];
    const store = createStore(
      { counter },
      { devTools: true, enhancers: [persist({ key: 'app', storage: wrap(storage) })] },
    );
    await settle();
    return { store, storage, history: instances[0].history };
  }

  it.each([
    ['Revert', ActionCreators.rollback(), 42],
    ['a jump to the start', ActionCreators.jumpToState(0), 0],
  ])('saves nothing of %s', async (_, action, shown) => {
    const { store, storage, history } = await start();
    history.dispatch(action);
    await settle(store.persist.flush());
    expect([store.getState().counter, stateIn(storage).counter]).toEqual([shown, 42]);
  });

  it('sends no state along with a restore', async () => {
    const { history } = await start();
    expect(inspect(history.getState().actionsById, { depth: null })).toMatch(
      /^(?!.*secret).*restore/s,
    );
  });
});

it('applies an action once, although DevTools replays it during a slow read', async () => {
  const [instances, storage] = [installDevTools(), slow(saved(5))];
  const { store } = open(storage, {}, counter);
  store.dispatch(add());
  store.replaceReducer(counter);
  instances[0].history.dispatch(ActionCreators.toggleAction(1));
  instances[0].history.dispatch(ActionCreators.toggleAction(1));
  storage.finish();
  await store.persist.ready;
  expect(store.getState()).toBe(6);
});

it("saves nothing of the last visit's actions, which the Persist button loads again", async () => {
  const [instances, storage] = [installDevTools(), memory(saved({ counter: 10 }))];
  await open(storage, { sync: false }).save(add(), add());
  const lastVisit = JSON.parse(JSON.stringify(instances[0].history.getState()));
  const { save, errors } = open(storage);
  instances[1].history.dispatch(ActionCreators.importState(lastVisit));
  await save(add());
  expect([stateIn(storage), errors]).toEqual([
    { counter: 12 },
    [expect.stringMatching(/saving is off.*DevTools/)],
  ]);
});
