import { add } from '../support';
import { memory, open, saved, settle, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('a page that is left', () => {
  const leave = (type) => document.dispatchEvent(new Event(type, { bubbles: true }));

  it.each(['visibilitychange', 'pagehide', 'beforeunload'])(
    'writes on %s, and what its handlers dispatch',
    async (type) => {
      const storage = memory();
      const { store, save } = open(storage);
      await save(add());
      store.dispatch(add());
      leave(type);
      expect(stateIn(storage)).toEqual({ counter: 2 });
      await settle();
      window.addEventListener(type, () => store.dispatch(add()), { once: true });
      leave(type);
      expect(stateIn(storage)).toEqual({ counter: 3 });
    },
  );
});

describe('a storage that misbehaves', () => {
  it('keeps a text that is too large to back up, and says what to do', async () => {
    const text = saved({ counter: 5 });
    const storage = memory(text);
    storage.setItem.mockImplementation((key, value) => {
      if (key !== 'app') throw new Error('quota');
      storage.items.app = value;
    });
    const { store, errors, save } = open(storage, { version: 1 });
    await save(add());
    expect([storage.items, errors[1]]).toEqual([
      { app: text },
      expect.stringMatching(/quota.*migrate.*persist\.clear\(\)/),
    ]);
    await store.persist.clear();
    await save(add());
    expect(storage.items).toEqual({ app: saved({ counter: 2 }, 1) });
  });

  it("takes '' for nothing", async () => {
    const storage = memory('{');
    storage.getItem.mockImplementation((key) => storage.items[key] ?? '');
    await open(storage).save(add());
    expect(storage.items).toEqual({ app: saved({ counter: 1 }), 'app.backup.1': '{' });
    expect(open(memory('')).errors).toEqual([]);
  });

  it.each([[undefined], ['{']])(
    'names an answer that is no string, with %p saved',
    async (text) => {
      const storage = memory(text);
      storage.getItem.mockImplementation((key) => storage.items[key] ?? {});
      const { errors, save } = open(storage);
      await save(add());
      expect(errors.at(-1)).toMatch(/getItem answered Object/);
      expect(storage.setItem).not.toHaveBeenCalled();
    },
  );

  it('keeps the first two backups and the latest', async () => {
    const storage = memory();
    for (let n = 1; n <= 200; n++) {
      storage.items.app = `corrupt ${n}`;
      await open(storage).save(add());
    }
    expect(Object.values(storage.items).slice(1)).toEqual([
      'corrupt 1',
      'corrupt 2',
      'corrupt 200',
    ]);
  });
});
