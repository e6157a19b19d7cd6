'use client';
import * as React from 'react';
import { LINK } from '../provider/context.js';
import { selectOnServer } from '../provider/hydration.js';
import type { Reading } from '../readers/Reading.js';
import { HookSubscriber } from './HookSubscriber.js';

const { useInsertionEffect, useSyncExternalStore } = React;

/** How `useSelector` reads by default. */
export const hookReading: Reading<HookSubscriber> = {
  createReader(hub, parent, previous) {
    const subscriber = new HookSubscriber(hub, parent);
    subscriber.hasCommitEffect = previous?.hasCommitEffect;
    return subscriber;
  },

  useValue(handle, subscriber, selection) {
    const render = subscriber.startRender(selection);
    const value = useSyncExternalStore(subscriber.subscribe, render.getSnapshot, () =>
      selectOnServer(handle, subscriber.hub, selection),
    );
    /* eslint-disable react-hooks/rules-of-hooks -- Each condition is fixed for the component's life. */
    subscriber.hasCommitEffect ??= !!selection.equal;
    if (subscriber.hasCommitEffect)
      useInsertionEffect(() => subscriber.commit(render), [subscriber, render]);
    // Under a Provider that hydrated, a commit ends the render that hydration.ts was told of.
    const hydration = handle[LINK]?.hydration;
    if (hydration) useInsertionEffect(hydration.endRender, [hydration]);
    /* eslint-enable react-hooks/rules-of-hooks */
    return (render.value = value);
  },
};
