import { parseCallSite } from '../../src/inspect/callSite';

const OURS = 'http://localhost/node_modules/.vite/deps/hookdux.js?v=1';
const REACT = 'http://localhost/node_modules/.vite/deps/react-dom.js?v=1';
const FILE = 'http://localhost/@fs/app/Row.tsx';
const v8 = (name, url) => (name ? `    at ${name} (${url}:7:9)` : `    at ${url}:7:9`);
const atSign = (name, url) => `${name}@${url}:7:9`;

const stackOf = (format, ...names) =>
  [
    ...(format === v8 ? ['Error'] : []),
    format('useSelector', OURS),
    ...names.map((name) => format(name, `${FILE}?t=123`)),
    format('renderWithHooks', REACT),
    format('Scheduler', REACT),
  ].join('\n');

it.each([
  ['V8', v8, ['useTodo', 'Row'], 'Row', 'useTodo'],
  ['V8, with a receiver', v8, ['Object.useQuery', 'Module.Row [as render]'], 'Row', 'useQuery'],
  ['V8, with a component that another calls', v8, ['View', 'Row'], 'Row', undefined],
  ['V8, with no name', v8, ['useTodo', ''], undefined, 'useTodo'],
  ['Firefox', atSign, ['useTodo', 'makeList/Row'], 'Row', 'useTodo'],
  ['Firefox, with a function passed to memo', atSign, ['Row<'], 'Row', undefined],
  ['Firefox, with a function made inside a component', atSign, ['List/<'], undefined, undefined],
  ['Safari', atSign, ['useTodo', 'Row'], 'Row', 'useTodo'],
  ['Safari, with no name', atSign, [''], undefined, undefined],
])('reads the stack of %s', (_, format, names, component, hook) => {
  expect(parseCallSite(stackOf(format, ...names))).toMatchObject({ component, hook, file: FILE });
});

it("passes over Safari's native frames, and finds nothing in an empty stack", () => {
  const stack = stackOf(atSign, 'Row').replace('\n', '\nmap@[native code]\n');
  expect(parseCallSite(stack).component).toBe('Row');
  expect(parseCallSite('')).toMatchObject({ component: undefined, file: undefined });
});
