'use client';
import * as React from 'react';
import { LINK } from '../provider/context.js';
import { selectOnServer } from '../provider/hydration.js';
import type { Reading } from '../readers/Reading.js';
import { HookSubscriber } from './HookSubscriber.js';

const { useInsertionEffect, useSyncExternalStore } = React;

/** How `useSelector` reads by default. */
export const hookReading: Reading<HookSubscriber> = {
  createReader: (hub, parent) => new HookSubscriber(hub, parent),

  useValue(handle, subscriber, selection) {
    const render = subscriber.startRender(selection);
    const value = useSyncExternalStore(subscriber.subscribe, render.getSnapshot, () =>
      selectOnServer(handle, subscriber.hub, selection),
    );
    // Under a Provider that hydrated, a commit ends the render that hydration.ts was told of.
    const hydration = handle[LINK]?.hydration;
    // eslint-disable-next-line react-hooks/rules-of-hooks -- The condition is fixed for a Provider.
    if (hydration) useInsertionEffect(hydration.endRender, [hydration]);
    return (render.value = value);
  },
};
