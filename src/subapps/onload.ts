'use client';
// `onload` runs as a store's first Provider mounts, and its clean-up once the last has unmounted.
// It lasts through StrictMode's trial unmount, and while a Provider is hidden.
import * as React from 'react';
import { alwaysCleansUp } from '../react/alwaysCleansUp.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import type { EngineStore } from '../shared/internals.js';

/** What all the Providers of one store have in common. */
interface Load {
  readonly providers: Set<Mount>;
  /** Counts the Providers whose children have effects that are yet to be cleaned up. */
  withEffects: number;
  /** This holds what `onload` returned, from the time that it runs until its clean-up does. */
  loaded: { result: unknown } | undefined;
}

/** One Provider with one store. */
export interface Mount {
  readonly store: EngineStore;
  readonly load: Load;
  hasEntered: boolean;
}

const loads = /* @__PURE__ */ new WeakMap<EngineStore, Load>();

export function createMount(store: EngineStore): Mount {
  const load = loads.get(store) ?? { providers: new Set(), withEffects: 0, loaded: undefined };
  loads.set(store, load);
  return { store, load, hasEntered: false };
}

/** If `onload` returned no function, the store stays loaded. */
function unload(load: Load): void {
  const cleanUp = load.loaded?.result;
  if (typeof cleanUp !== 'function' || load.providers.size > 0) return;
  load.loaded = undefined;
  cleanUp();
}

function enter(mount: Mount): void {
  const { store, load } = mount;
  // A Provider that this one replaces in the same commit has yet to run the clean-up.
  if (!mount.hasEntered) unload(load);
  mount.hasEntered = true;
  load.providers.add(mount);
  if (!store.onload || load.loaded) return;
  const { dispatch, subscribe, getState } = store;
  load.loaded = { result: store.onload({ state: getState(), dispatch, subscribe, getState }) };
}

function leave(mount: Mount): void {
  const { load } = mount;
  load.providers.delete(mount);
  // A hidden Provider has no effects left, so nothing else would unload it.
  void Promise.resolve().then(() => load.withEffects === 0 && unload(load));
}

/** This is the Provider's first child, so that `onload` runs before the effects of the app's components. */
export function BeforeChildren({ mount }: { mount: Mount }): undefined {
  // React cleans up no insertion effect for StrictMode's trial, or when it hides a tree.
  React.useInsertionEffect(() => () => leave(mount), [mount]);
  useCommitEffect(() => enter(mount), [mount]);
}

/** This is the Provider's last child, so that a saga hears what the children's clean-ups dispatch. */
export function AfterChildren({ mount }: { mount: Mount }): undefined {
  React.useEffect(() => {
    const { load } = mount;
    load.withEffects++;
    return () => {
      if (--load.withEffects === 0) unload(load);
      if (!alwaysCleansUp()) leave(mount);
    };
  }, [mount]);
}
