// Values come back as they went in.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { captureConsole } from '../support';
import { seedOr } from '../support/seed';
import { cells, memory, open, put, saved, stateIn } from './support';

const reducers = cells({ a: null, b: null });

const key = fc.constantFrom(
  'a',
  '0',
  '__proto__',
  'constructor',
  'types',
  'hookdux',
  '$hookdux',
  'toJSON',
);
const plainLeaf = fc.oneof(
  fc.constantFrom(null, true, 0, 1.5, 'Date', 'NaN', '1970-01-01T00:00:00.000Z'),
  fc.string(),
);
const specialLeaf = fc.oneof(fc.date(), fc.bigInt(), fc.constantFrom(NaN, Infinity, -Infinity));
const objectOf = (value) =>
  fc.array(fc.tuple(key, value), { maxLength: 3 }).map(Object.fromEntries);
const { plain, any } = fc.letrec((tie) => ({
  plain: fc.oneof(
    { maxDepth: 3 },
    plainLeaf,
    fc.constantFrom(
      ['Map', { 0: 'Date' }],
      { types: { a: 'BigInt' } },
      { $hookdux: 'Date', value: 0 },
    ),
    fc.array(tie('plain'), { maxLength: 3 }),
    objectOf(tie('plain')),
  ),
  any: fc.oneof(
    { maxDepth: 4 },
    specialLeaf,
    tie('plain'),
    fc.array(fc.option(tie('any'), { nil: undefined }), { maxLength: 3 }),
    objectOf(tie('any')),
    fc.array(fc.tuple(tie('any'), tie('any')), { maxLength: 2 }).map((entries) => new Map(entries)),
    fc.array(tie('any'), { maxLength: 3 }).map((items) => new Set(items)),
  ),
}));

/** Jest's equality overlooks an own `__proto__` key, and refuses two invalid Dates. */
function spell(value) {
  if (value instanceof Date) return ['Date', +value];
  if (value instanceof Map || value instanceof Set)
    return [value[Symbol.toStringTag], spell([...value])];
  if (Array.isArray(value)) return ['Array', value.map(spell)];
  if (typeof value !== 'object' || !value) return [typeof value, String(value)];
  return [Object.getPrototypeOf(value) === Object.prototype, Object.entries(value).map(spell)];
}

it('brings generated values back after a save, a save of another slice, and a launch', () =>
  fc.assert(
    fc.asyncProperty(any, any, async (a, b) => {
      const storage = memory();
      await open(storage, {}, reducers).save(put('a', a));
      const { save, errors } = open(storage, {}, reducers);
      await save(put('b', b));
      expect([spell(open(storage, {}, reducers).store.getState()), errors]).toEqual([
        spell({ a, b }),
        [],
      ]);
    }),
    { seed: seedOr(43), numRuns: 300 },
  ));

it('writes format 1 for plain data, even after a Date has come and gone', () =>
  fc.assert(
    fc.asyncProperty(plain, async (a) => {
      const storage = memory();
      const { save } = open(storage, {}, reducers);
      await save(put('a', new Date(0)));
      await save(put('a', a));
      expect(storage.items.app).toBe(saved({ a, b: null }));
    }),
    { seed: seedOr(43), numRuns: 100 },
  ));

it('saves a state that is a Map', async () => {
  const [storage, { a: reducer }] = [memory(), cells({ a: new Map() })];
  await open(storage, {}, reducer).save(put('a', new Map([[1, new Date(5)]])));
  expect(open(storage, {}, reducer).store.getState()).toEqual(new Map([[1, new Date(5)]]));
});

it('opens the fixture of format 2, and writes that format', async () => {
  const fixture = readFileSync(`${__dirname}/fixtures/format-2.txt`, 'utf8');
  const storage = memory(fixture);
  const { store, save } = open(storage, {}, reducers);
  expect(store.getState().a).toEqual({
    due: new Date('2026-01-02T03:04:05.000Z'),
    seen: new Map([['x', new Set([1n])]]),
    scores: [NaN, undefined, -Infinity],
  });
  await save(put('b', 2));
  expect(storage.items.app).toBe(fixture.replace('"b":1', '"b":2'));
});

it("leaves values to the app's own functions, which still open format 2", async () => {
  const storage = memory();
  await open(storage, {}, reducers).save(put('a', new Date(0)));
  const { store, save } = open(
    storage,
    {
      serialize: JSON.stringify,
      deserialize: (text) => JSON.parse(text, (_, it) => Object.freeze(it)),
    },
    reducers,
  );
  expect(store.getState().a).toEqual(new Date(0));
  await save(put('b', 1));
  expect(storage.items.app).toBe(saved({ a: new Date(0), b: 1 }));
});

it('warns of an instance, which comes back as a plain object', async () => {
  const warnings = captureConsole('warn');
  await open(memory(), {}, reducers).save(put('a', new Map([[1, new URL('https://example.com')]])));
  expect(warnings).toEqual([expect.stringMatching(/state\.a.* is URL/)]);
});

it('reports a slice that holds a cycle, once, and saves the others', async () => {
  const storage = memory(saved({ a: 'old', b: 0 }));
  const { save, errors } = open(storage, {}, reducers);
  for (const b of [1, 2]) {
    const cycle = {};
    cycle.self = cycle;
    await save(put('a', cycle), put('b', b));
  }
  expect([stateIn(storage), errors]).toEqual([
    { a: 'old', b: 2 },
    [expect.stringMatching(/slice "a".*circular/s)],
  ]);
  await save(put('a', 'mended'));
  expect(stateIn(storage)).toEqual({ a: 'mended', b: 2 });
});
