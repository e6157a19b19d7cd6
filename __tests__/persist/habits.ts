// What an app's function may do besides its job. Each habit wraps a function, and keeps its meaning.
import { produce } from 'immer-9';

const isObject = (value) => typeof value === 'object' && value !== null;
const mapResult = (result, change) => (result?.then ? result.then(change) : change(result));

function freezeEveryKey(value) {
  if (isObject(value)) for (const key of Reflect.ownKeys(value)) freezeEveryKey(value[key]);
  return Object.freeze(value);
}

function copyEveryKey(value) {
  if (Array.isArray(value)) return value.map(copyEveryKey);
  if (!isObject(value)) return value;
  return Object.fromEntries(Reflect.ownKeys(value).map((key) => [key, copyEveryKey(value[key])]));
}

const before =
  (change) =>
  (run) =>
  (first, ...rest) =>
    run(change(first), ...rest);
const after =
  (change) =>
  (run) =>
  (...args) =>
    mapResult(run(...args), change);

export const habits = {
  'does nothing else': (run) => run,
  'freezes every key of its argument': before(freezeEveryKey),
  'freezes every key of its result': after(freezeEveryKey),
  'copies every key of its result': after(copyEveryKey),
  'passes its argument through Immer 9': before((value) => produce(value, () => {})),
  'catches errors':
    (run) =>
    (...args) => {
      try {
        const result = run(...args);
        return result?.then ? result.catch(() => ({})) : result;
      } catch {
        return {};
      }
    },
  memoizes(run) {
    const results = new Map();
    return (first, ...rest) => {
      if (rest.length > 0) return run(first, ...rest);
      if (!results.has(first)) results.set(first, run(first));
      return results.get(first);
    };
  },
};

/** These pass on a copy of their argument. */
export const copyingHabits = {
  'copies every key of its argument': before(copyEveryKey),
  'copies its argument through JSON': before((value) => JSON.parse(JSON.stringify(value))),
};
