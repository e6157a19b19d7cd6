// Works out which edits would spare a component's renders. A render often has several causes, and
// goes only when they all do, so the edits come as a list to make together.
import type { Cause, ComponentCounts, Input, InputCounts } from './counts.js';

export interface Edit {
  advice: string;
  code: string;
  /** The most renders that it can save, along with the other edits. */
  saves: number;
}

type Advice = Omit<Edit, 'saves'>;

/** A change of theme or language reaches every instance too, but seldom. */
const MIN_WAVES = 3;
/** An edit must bear on this share of the renders to be worth making. */
const MIN_SHARE = 1 / 10;
/** One needless render of each instance is no fault, and StrictMode makes two of it. */
const HARMLESS_RENDERS = 2;

/** Whether the input mostly changes to the same value in about all the instances at once. */
const changesEverywhere = (counts: InputCounts): boolean =>
  counts.fullWaves >= MIN_WAVES &&
  counts.changesInFullWaves >= (counts.changes - counts.equalCopies) / 2;

/** Names the input as the facts below the advice do. */
const titleOf = ({ kind, name }: Input): string =>
  `${{ hook: 'hook', query: 'hook', 'mapped prop': 'prop', 'own prop': 'own prop' }[kind]} ${name}`;

const SELECTING_LESS: Record<Input['kind'], string> = {
  hook: 'useSelector((state) => state.selected === id); // or state.tiles[id]\nconst store = useStoreApi(); // from hookdux; call getState() in the handler',
  query: 'useListQuery(arg, { selectFromResult: ({ data }) => ({ item: data?.[id] }) });',
  'mapped prop': '(state, { id }) => ({ isSelected: state.selected === id }) // or state.tiles[id]',
  'own prop': '<Row isSelected={selected === id} /> // in the parent',
};

const selectLess = (input: Input): Advice => ({
  advice:
    `Select less in ${titleOf(input)}, which changes in every instance at once, unless they all ` +
    'show it. Take only what this instance shows, or read the value in a handler with useStoreApi.' +
    (input.kind === 'hook' ? ' If the parent renders at the same time, this needs memo too.' : ''),
  code: SELECTING_LESS[input.kind],
});

const KEEPING_A_PROP = 'useCallback((id) => …, [/* dependencies */]); // or useMemo, in the parent';

function stopCopies(input: Input): Advice {
  const title = titleOf(input);
  if (input.kind === 'own prop') {
    return {
      advice: `Memoize ${title}, which is new on each render. If the parent does so already, check its dependencies.`,
      code: KEEPING_A_PROP,
    };
  }
  if (input.kind === 'mapped prop') {
    return {
      advice: `Compare ${title} with shallowEqual, in the options that are connect's fourth argument.`,
      code: `{ areStatePropsEqual: (a, b) => Object.keys(a).every((key) =>\n  (key === ${JSON.stringify(input.name)} ? shallowEqual : Object.is)(a[key], b[key])) }`,
    };
  }
  return { advice: `Pass shallowEqual to ${title}.`, code: 'useSelector(selector, shallowEqual);' };
}

const memoize = (name: string): Advice => ({
  advice:
    'Wrap it in memo, since its parent may render it anyway. If it has memo already, look at its ' +
    'props for one that is new on each render, such as a callback, or that changes for all ' +
    'instances, such as a selected id.',
  code: `const ${name} = memo(function ${name}(props) { … });\n${KEEPING_A_PROP}`,
});

/** Whether the parent may have caused this render, or would once its other causes are gone. */
function mayBeParents({ changed, copied, after }: Cause): boolean {
  if (copied.length > 0) return true;
  // A render that has no cause, and that came alone, was probably for the component's own state.
  return changed.length === 0 ? after !== 'nothing' : after === 'another component';
}

export function adviseOn(counts: ComponentCounts): Edit[] {
  const { name, kind, instances, renders } = counts;
  const inputs = [...counts.inputs.values()];
  const everywhere = inputs.filter(changesEverywhere);
  const isNeedless = ({ changed }: Cause): boolean =>
    changed.every((input) => everywhere.includes(input));

  function weigh(advice: Advice, bearsOn: (cause: Cause) => boolean): Edit[] {
    const saves = counts.countRenders((cause) => isNeedless(cause) && bearsOn(cause));
    const isWorthIt = saves > Math.max(instances * HARMLESS_RENDERS, renders * MIN_SHARE);
    return isWorthIt ? [{ ...advice, saves }] : [];
  }

  return [
    ...everywhere.flatMap((it) =>
      weigh(selectLess(it.input), ({ changed }) => changed.includes(it)),
    ),
    ...inputs.flatMap((it) => weigh(stopCopies(it.input), ({ copied }) => copied.includes(it))),
    // `connect` is a `memo` already.
    ...(kind === 'hooks' ? weigh(memoize(name), mayBeParents) : []),
  ];
}
