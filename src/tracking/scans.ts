// A scan is a call of `find`, `filter`, `some`, `every` or `includes`. Its result depends only on
// the elements that its predicate picks out. So tracking keeps the predicate, and tries it on the
// elements that a dispatch adds or removes.

export type Predicate = (element: unknown) => unknown;

const SCANS = ['find', 'filter', 'some', 'every', 'includes'] as const;

export type ScanMethod = (typeof SCANS)[number];

export function isScanMethod(key: PropertyKey): key is ScanMethod {
  return SCANS.includes(key as ScanMethod);
}

/** The words inside a string mean nothing. */
const STRING = /'(\\[^]|[^'\\])*'|"(\\[^]|[^"\\])*"/g;
/** The start of a function's source, up to the bracket that opens its parameters. */
const HEAD = /^[^(=]*\(/;
/** Comparisons and arrows, which hold a `=` and assign nothing. The first group keeps `<<=` out. */
const COMPARISON = /([^<>])[<>]=|[=!]==?|=>/g;
/** A bracket after an operator, `if` or `return` only groups. Any other bracket may be a call. */
const GROUPING = /([-+*%&|!?:,<>]|[{};]\s*(if|return))[\s(]*\(/g;
/** What is left that may have an effect, or may hide one, as a comment or bytecode may. */
const EFFECT = /[=(`/]|\+\+|--|\.\.\.|\b(new|delete|instanceof|arguments|native code|bytecode)\b/;

/**
 * Whether the source of `callback` shows that it looks at one element and changes nothing. It may
 * hold no assignment, increment or call. In doubt the answer is no, which only costs speed.
 */
function isPlainPredicate(callback: unknown): callback is Predicate {
  if (typeof callback !== 'function' || callback.length !== 1) return false;
  const source = Function.prototype.toString.call(callback).replace(STRING, '0');
  return !EFFECT.test(source.replace(HEAD, '').replace(COMPARISON, '$1<').replace(GROUPING, '$1'));
}

/** Picks out the elements that can affect the result of a scan. None if that cannot be known. */
export function predicateOf(method: ScanMethod, args: unknown[]): Predicate | undefined {
  const [argument] = args;
  if (args.length !== 1) return undefined;
  if (method === 'includes')
    return (element) => element === argument || Object.is(element, argument);
  if (!isPlainPredicate(argument)) return undefined;
  return method === 'every' ? (element) => !argument(element) : argument;
}

/** Faster than `Object.is` over a long list. It takes `NaN` for a change, which does no harm. */
const isSame = (a: unknown, b: unknown): boolean => a === b && (a !== 0 || Object.is(a, b));

/**
 * The elements that were removed or added. All others are in both lists, in the same order. None
 * if trying a predicate on them would save little.
 */
export function changedElements(before: unknown[], after: unknown[]): unknown[] | undefined {
  let oldEnd = before.length;
  let newEnd = after.length;
  while (oldEnd > 0 && newEnd > 0 && isSame(before[oldEnd - 1], after[newEnd - 1])) {
    oldEnd--;
    newEnd--;
  }

  const changed: unknown[] = [];
  for (let oldIndex = 0, newIndex = 0; oldIndex < oldEnd || newIndex < newEnd;) {
    if (changed.length > after.length / 2) return undefined;
    if (oldIndex === oldEnd) changed.push(after[newIndex++]);
    else if (newIndex === newEnd) changed.push(before[oldIndex++]);
    else if (isSame(before[oldIndex], after[newIndex])) {
      oldIndex++;
      newIndex++;
    }
    // Looking one element ahead tells a removal or an insertion from a replacement.
    else if (before[oldIndex + 1] === after[newIndex]) changed.push(before[oldIndex++]);
    else if (before[oldIndex] === after[newIndex + 1]) changed.push(after[newIndex++]);
    else changed.push(before[oldIndex++], after[newIndex++]);
  }
  return changed;
}

/** Whether a scan may have another result, given what `changedElements` returned. */
export function isScanAffected(predicate: Predicate, changed: unknown[] | undefined): boolean {
  try {
    return !changed || changed.some(predicate);
  } catch {
    // The selector may throw too, and only running it will tell.
    return true;
  }
}
