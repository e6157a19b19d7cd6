/* eslint-disable @typescript-eslint/no-empty-object-type -- Redux constrains an extension so. */
import { configureStore } from '@reduxjs/toolkit';
import { createStore, hookduxEnhancer, type StoreEnhancer } from 'hookdux';
import { persist } from 'hookdux/persist';
import * as dropIn from 'hookdux/redux';
import * as redux from 'redux';
import { thunk } from 'redux-thunk';
import { exactly } from './exactly';

const count = (state = 0) => state;
const saving = persist({ key: 'app' });

// An app's own generic function keeps what an enhancer adds, whichever package names its type.
const viaMain = <E extends {}>(enhancer: StoreEnhancer<E>) => createStore(count, enhancer);
const viaDropIn = <E extends {}>(enhancer: dropIn.StoreEnhancer<E>) =>
  dropIn.createStore(count, enhancer);
const viaRedux = <E extends {}>(enhancer: redux.StoreEnhancer<E>) =>
  redux.legacy_createStore(count, enhancer);
const viaToolkit = <E extends {}>(enhancer: redux.StoreEnhancer<E>) =>
  configureStore({ reducer: count, enhancers: (defaults) => defaults().concat(enhancer) });

exactly<boolean>()(viaMain(saving).persist.isReady);
exactly<boolean>()(viaDropIn(saving).persist.isReady);
exactly<boolean>()(viaRedux(saving).persist.isReady);
exactly<boolean>()(viaToolkit(saving).persist.isReady);
exactly<number>()(viaMain(saving).getState());
exactly<number>()(viaDropIn(saving).getState());
exactly<number>()(viaRedux(saving).getState());
exactly<void>()(viaMain(hookduxEnhancer()).reset());
exactly<void>()(viaDropIn(hookduxEnhancer()).reset());
exactly<number>()(viaDropIn(dropIn.applyMiddleware(thunk)).dispatch(() => 1 + 1));
// @ts-expect-error The enhancer adds no such member.
void viaMain(saving).missing;

type ExtOf<Enhancer> = Enhancer extends StoreEnhancer<infer Ext> ? Ext : never;
declare const added: ExtOf<typeof saving>;
exactly<boolean>()(added.persist.isReady);

// A generic enhancer can be written and called.
const adding =
  <E extends {}>(members: E): StoreEnhancer<E> =>
  (create) =>
  (reducer, state) => ({ ...create(reducer, state), ...members });
const wrapping =
  <E extends {}>(inner: StoreEnhancer<E>): StoreEnhancer<E> =>
  (create) =>
    inner(create);
exactly<string>()(viaMain(adding({ name: 'a' })).name);
exactly<boolean>()(viaMain(wrapping(saving)).persist.isReady);

// An interface can extend the type, while its extension is still generic.
interface Named<E extends {}> extends StoreEnhancer<E> {
  label: string;
}
interface NamedDropIn<E extends {}> extends dropIn.StoreEnhancer<E> {}
declare const named: Named<{ a: 1 }> & NamedDropIn<{ a: 1 }>;
export const unnamed: StoreEnhancer<{ a: 1 }> = named;
