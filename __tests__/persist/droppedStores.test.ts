// What is left of a store that the app has dropped.
import { add, collectGarbage } from '../support';
import { open } from './support';

// An engine may put off finalizers for good. Node 20 does once a registry that has some pending is
// itself collected, as one from an earlier test file may be. So these tests call them, for the
// targets that have really been collected.
const registered = new Set();
globalThis.FinalizationRegistry = class {
  constructor(finalize) {
    this.finalize = finalize;
  }
  register(target, heldValue) {
    registered.add({ reference: new WeakRef(target), finalize: this.finalize, heldValue });
  }
};

async function collectAndFinalize() {
  await collectGarbage();
  for (const entry of registered) {
    if (entry.reference.deref()) continue;
    registered.delete(entry);
    entry.finalize(entry.heldValue);
  }
}

it.each([false, true])('lets a dropped store be collected, with sync %p', async (sync) => {
  const use = async () => {
    const storage = { getItem: () => null, setItem() {}, removeItem() {} };
    await open(storage, { key: `dropped ${sync}`, sync }).save(add());
    return new WeakRef(storage);
  };
  const reference = await use();
  await collectGarbage();
  expect(reference.deref()).toBeUndefined();
});

it('keeps nothing for the keys of stores that are gone', async () => {
  const channels = new Set();
  window.BroadcastChannel = class {
    constructor() {
      channels.add(this);
    }
    postMessage() {}
    close = () => channels.delete(this);
  };
  const added = jest.spyOn(window, 'addEventListener');
  const storage = { getItem: () => null, setItem() {}, removeItem() {} };
  for (let n = 0; n < 20; n++) open(storage, { key: `document ${n}`, sync: true });
  delete window.BroadcastChannel;
  expect([channels.size, added.mock.calls.length <= 3]).toEqual([20, true]);
  for (let n = 0; n < 5; n++) await collectAndFinalize();
  expect(channels.size).toBe(0);
});
