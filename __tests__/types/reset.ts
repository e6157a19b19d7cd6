import { configureStore } from '@reduxjs/toolkit';
import { createStore, hookduxEnhancer } from 'hookdux';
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

for (const { reset } of [store, enhanced]) {
  reset();
  reset('count', 'other');
  reset(...names);
}
export const takingKeys: ((...keys: string[]) => void)[] = [store.reset, enhanced.reset];
