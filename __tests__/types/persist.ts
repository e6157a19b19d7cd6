import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';
import { createStore } from 'hookdux';
import { fromReduxPersist, persist, type PersistOptions } from 'hookdux/persist';
import { createMigrate } from 'redux-persist';
import { exactly } from './exactly';

interface Folder {
  name: string;
  parent?: Folder;
}
const api = createApi({ baseQuery: fetchBaseQuery(), endpoints: () => ({}) });
interface State {
  auth: { token: string; user: { name: string } | null };
  todos: string[];
  rows: Record<number, { title: string }>;
  folder: Folder;
  loose: unknown;
  lazy?: { draft: string };
  api: ReturnType<typeof api.reducer>;
}
const key = 'app';

persist<State>({ key, pick: ['todos', 'lazy', ['auth'], ['auth', 'user', 'name']] });
persist<State>({ key, omit: [api.reducerPath, ['api', 'queries'], ['lazy', 'draft']] });
persist<State>({
  key,
  omit: [
    ['rows', '7', 'title'],
    ['loose', 'any', 'thing'],
  ],
});
persist<State>({ key, omit: [['folder', 'parent', 'parent', 'parent', 'parent', 'name']] });
// @ts-expect-error The field is misspelt.
persist<State>({ key, omit: [['auth', 'tokn']] });
// @ts-expect-error The slice is misspelt.
persist<State>({ key, pick: ['todo'] });
// @ts-expect-error A path is a list of keys.
persist<State>({ key, pick: ['auth.token'] });
// @ts-expect-error A path does not lead into an array.
persist<State>({ key, pick: [['todos', 'length']] });
// @ts-expect-error Nor into a string.
persist<State>({ key, pick: [['auth', 'token', 'length']] });

persist<State>({ key, keepOnPurge: ['todos', 'lazy'] });
// @ts-expect-error The slice is misspelt.
persist<State>({ key, keepOnPurge: ['todo'] });
// @ts-expect-error Only a whole slice can be kept.
persist<State>({ key, keepOnPurge: [['auth', 'user']] });

persist({ key, storage: 'session' });
persist({ key, storage: null });
// @ts-expect-error Only sessionStorage has a name.
persist({ key, storage: 'local' });

const runSteps = createMigrate({ 1: (state) => state });
persist<State>({ key, version: 1, migrate: fromReduxPersist(runSteps) });
fromReduxPersist((state, version) => {
  exactly<number>()(version);
  return runSteps(state, version);
});
// @ts-expect-error It takes the function, not the steps.
fromReduxPersist({ 1: (state: State) => state });

// With no type argument, any name will do.
declare const names: string[];
const loose: PersistOptions = { key, pick: names, omit: [names, ['auth', 'tokn']] };
const forwarded: Parameters<typeof persist>[0] = loose;
[loose, forwarded].map(persist);
persist({ key, pick: ['anything'], keepOnPurge: ['theme'] });
persist({ key, keepOnPurge: names });

const typed: PersistOptions<State> = { key, pick: ['todos'] };
const count = (state = 0) => state;
exactly<boolean>()(createStore({ count }, { enhancers: [persist(typed)] }).persist.isReady);
const toolkit = configureStore({
  reducer: { count },
  enhancers: (defaults) => defaults().concat(persist<{ count: number }>({ key, pick: ['count'] })),
});
exactly<boolean>()(toolkit.persist.isReady);
