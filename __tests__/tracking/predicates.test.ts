import { predicateOf } from '../../src/tracking/scans';

// From text, so that no compiler changes the source.
const isKept = (source) => !!predicateOf('find', [new Function(`return ${source}`)()]);

it.each([
  'r => r.id === id',
  '(r) => !r.done && (r.n >= 1 || (r.n <= -1))',
  'e=>e.id==t&&e?.a!=null',
  '({ id: rowId }) => rowId === id',
  '([key]) => key in table',
  `r => r.status === 'new' || r.title === "f(x) = \\"y\\""`,
  'function isMine(r) { if (r.gone) return false; return (r.owner !== id); }',
])('keeps %s', (source) => expect(isKept(source)).toBe(true));

it.each([
  'r => (last = r)',
  'r => (sum += r.n)',
  'r => (bits <<= r.n)',
  'r => (bits >>= r.n)',
  'r => (bits >>>= r.n)',
  'r => (first ??= r)',
  'r => ([a, b] = r)',
  'r => count++ > r.n',
  'r => --count > r.n',
  'r => seen.has(r)',
  'r => seen.add?.(r)',
  'r => (0, log)(r)',
  'r => logs[0] (r)',
  'r => log/* , */(r)',
  'r => log // ,\n(r)',
  'r => log`${r}`',
  'r => iterator.return(r)',
  'r => iterator. return (r)',
  'r => new Counter',
  `r => r === '\\'' && log(r) && ''`,
  `r => /a'/ && log(r) && /'b/`,
  'r => delete left[r.id]',
  'r => [...ids][0] === r',
  '(r, index) => index',
  '(r, index = 0) => index',
  '(r, ...rest) => rest[0]',
  '({ [next()]: value }) => value',
  'function (r) { return arguments[1]; }',
  'function (r) { for (last of ids); }',
  '((r) => r).bind()',
  'Boolean',
])('does not keep %s', (source) => expect(isKept(source)).toBe(false));

it('does not keep a function whose source Hermes hides', () => {
  jest.spyOn(Function.prototype, 'toString').mockReturnValue('function (a0) { [bytecode] }');
  expect(predicateOf('find', [(row) => row.id === 1])).toBeUndefined();
});
