// Works out which edits would spare a component's renders. A render often has several causes, and
// goes only when they all do, so the edits come as a list to make together.
import type { Cause, ComponentCounts, InputCounts } from './counts.js';

export interface Edit {
  advice: string;
  code: string;
  /** The most renders that it can save, along with the other edits. */
  saves: number;
}

const MANY_INSTANCES = 10;
/** A change of theme or language reaches every instance too, but seldom. */
const MIN_WAVES = 3;
/** An edit must bear on this share of the renders to be worth making. */
const MIN_SHARE = 1 / 10;
const MAX_SOURCE_LENGTH = 60;

/** Whether the input mostly changes to the same value in about all the instances at once. */
function changesEverywhere(
  { waves, changes, equalCopies, copyRemedy }: InputCounts,
  instances: number,
): boolean {
  if (instances < MANY_INSTANCES || copyRemedy === 'in the parent') return false;
  const full = [...waves].filter(([size]) => size >= 0.9 * instances);
  const count = full.reduce((sum, [, count]) => sum + count, 0);
  return count >= MIN_WAVES && count * instances >= (changes - equalCopies) / 2;
}

const nameOf = ({ source }: InputCounts): string =>
  source.length <= MAX_SOURCE_LENGTH && !source.includes('\n') ? source : 'selector';

/** Names the input as the facts below the advice do. */
const titleOf = ({ label }: InputCounts): string =>
  label.replace(/^Hook (\d+),[^]*/, 'hook $1').replace(/^[A-Z]/, (it) => it.toLowerCase());

function selectLess(input: InputCounts): Omit<Edit, 'saves'> {
  const title = titleOf(input);
  return {
    advice:
      `Select less in ${title}, which changes in every instance at once. Take only what this ` +
      'instance shows, or read the value in a handler with useStoreApi.',
    code: title.startsWith('hook')
      ? 'useSelector((state) => state.selected === id); // or state.tiles[id]\nuseStoreApi().getState(); // where only a handler needs it'
      : '(state, { id }) => ({ isSelected: state.selected === id }) // or state.tiles[id]',
  };
}

function stopCopies(input: InputCounts): Omit<Edit, 'saves'> {
  const [title, name] = [titleOf(input), nameOf(input)];
  if (input.copyRemedy === 'in the hook') {
    return {
      advice: `Pass shallowEqual to ${title}.`,
      code: `useSelector(${name}, shallowEqual);`,
    };
  }
  if (input.copyRemedy === 'in connect') {
    return {
      advice: `Give connect an areStatePropsEqual that calls shallowEqual on ${title}.`,
      code: `areStatePropsEqual: (a, b) =>\n  shallowEqual(a.${name}, b.${name}) && shallowEqual({ ...a, ${name}: 0 }, { ...b, ${name}: 0 })`,
    };
  }
  return {
    advice: `Have the parent keep ${title}, which is new on each render.`,
    code: `const ${name} = useCallback((id) => …, []); // or useMemo, for an object`,
  };
}

const memoize = (name: string): Omit<Edit, 'saves'> => ({
  advice:
    'Wrap it in memo, since its parent may render it anyway. If it has memo already, look at its ' +
    'props for one that is new on each render, such as a callback.',
  code: `const ${name} = memo(function ${name}(props) { … });\nconst onPick = useCallback((id) => …, []); // in the parent`,
});

export function adviseOn(counts: ComponentCounts): Edit[] {
  const { name, kind, inputs, instances, renders } = counts;
  const everywhere = [...inputs.values()].filter((input) => changesEverywhere(input, instances));
  const isNeedless = ({ changed }: Cause): boolean =>
    changed.every((input) => everywhere.includes(input));

  function weigh(edit: Omit<Edit, 'saves'>, bearsOn: (cause: Cause) => boolean): Edit[] {
    const saves = counts.countRenders((cause) => isNeedless(cause) && bearsOn(cause));
    return saves > Math.max(instances, renders * MIN_SHARE) ? [{ ...edit, saves }] : [];
  }
  // A render that has no cause, and that came alone, was probably for the component's own state.
  const mayBeParents = ({ changed, copied, isAfterOthers }: Cause): boolean =>
    copied.length > 0 || (changed.length === 0 && isAfterOthers);

  return [
    ...everywhere.flatMap((input) =>
      weigh(selectLess(input), ({ changed }) => changed.includes(input)),
    ),
    ...[...inputs.values()].flatMap((input) =>
      weigh(stopCopies(input), ({ copied }) => copied.includes(input)),
    ),
    // `connect` is a `memo` already.
    ...(kind === 'hooks' ? weigh(memoize(name), mayBeParents) : []),
  ];
}
