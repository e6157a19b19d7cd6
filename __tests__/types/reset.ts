import { configureStore } from '@reduxjs/toolkit';
import { createStore, hookduxEnhancer, type HookduxStore } from 'hookdux';
import { exactly } from './exactly';

const count = (state = 0) => state;
const store = createStore({ count, other: count });
const enhanced = configureStore({
  reducer: { count, other: count },
  enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
});
declare const names: string[];

exactly<void>()(store.reset({ preloaded: false }));
store.reset({ preloaded: false }, 'count', 'other');
store.reset({ preloaded: true }, ...names);
store.reset({}, 'addedLater');
// @ts-expect-error The option is a boolean.
store.reset({ preloaded: 'no' });
// @ts-expect-error The option is misspelt.
store.reset({ preload: false });
// @ts-expect-error The options come first.
store.reset('count', { preloaded: false });
// @ts-expect-error The keys are separate arguments.
store.reset(['count']);

exactly<void>()(enhanced.reset({ preloaded: false }));
enhanced.reset({ preloaded: false }, 'count', 'other');
enhanced.reset({ preloaded: true }, ...names);
// @ts-expect-error The option is a boolean.
enhanced.reset({ preloaded: 'no' });
// @ts-expect-error The options come first.
enhanced.reset('count', { preloaded: false });

// The rest compiled before `reset` had options.
for (const { reset } of [store, enhanced]) {
  reset();
  reset('count', 'other');
  reset(...names);
}
// eslint-disable-next-line prefer-spread -- `apply` takes its types from the last overload.
store.reset.apply(store, names);
store.reset.call(store, 'count');
store.reset.bind(store, 'count')();
export const takingKeys: ((...keys: string[]) => void)[] = [store.reset, enhanced.reset];
export const takingOne: ((key: 'count') => void)[] = [store.reset, enhanced.reset];
export const takingNone: (() => void)[] = [store.reset, enhanced.reset];
export const owners: { reset(...keys: string[]): void }[] = [store, enhanced];
export const keysOf = (...keys: Parameters<typeof store.reset>): string[] => keys;

// An app may also supply a `reset` of its own, in a mock or a wrapper.
const resetKeys = (...keys: string[]) => void names.push(...keys);
export const mocked: typeof store = { ...store, reset: resetKeys };
export const mockedEnhanced: typeof enhanced = { ...enhanced, reset: resetKeys };
export const stubbed: Pick<HookduxStore, 'reset'> = { reset() {} };
export const wrapped: typeof store = { ...store, reset: (...keys) => store.reset(...keys) };
