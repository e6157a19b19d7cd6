import { connect, useSelector } from 'hookdux';
import { Tracking } from 'hookdux/tracking';
import { createElement } from 'react';
import { patch, send } from '.';

export const quiet = { stabilityCheck: 'never', identityFunctionCheck: 'never' };
export const json = (value) => String(JSON.stringify(value instanceof Map ? [...value] : value));

/** Development runs a few skipped selectors on each dispatch. Call this before mounting. */
export const withoutAudits = () => jest.replaceProperty(process, 'env', { NODE_ENV: 'production' });

/** Changes the state, and nothing in it, often enough for selectors to be learnt. */
export function letLearn(store, action = () => patch({})) {
  for (let n = 0; n < 60; n++) send(store, action(n));
}

/** Both keep `select` stable, so that only the store can make it run. */
export const bindings = [
  [
    'useSelector',
    (select, show = json) =>
      function Hook() {
        return `${show(useSelector(select))};`;
      },
  ],
  [
    'connect',
    (select, show = json) =>
      connect((state) => ({ value: select(state) }))(({ value }) => `${show(value)};`),
  ],
];

/**
 * Returns a clock that moves only when a test says so. Learning has a budget of time, so with the
 * real clock, what gets skipped would depend on the speed of the machine.
 */
export function stopClock() {
  const clock = { time: 0 };
  jest.spyOn(performance, 'now').mockImplementation(() => clock.time);
  return clock;
}

/** A Provider with `<Tracking>` around all its children. Its `tracking` prop may be false or 'deep'. */
export const tracked = (Provider) =>
  function Tracked({ tracking = true, children, ...props }) {
    const trackingProps = { deep: tracking === 'deep', context: props.context };
    const below = tracking ? createElement(Tracking, trackingProps, children) : children;
    return createElement(Provider, props, below);
  };
