import { connect, useSelector } from 'hookdux';

export const quiet = { stabilityCheck: 'never', identityFunctionCheck: 'never' };
export const json = (value) => String(JSON.stringify(value instanceof Map ? [...value] : value));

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
