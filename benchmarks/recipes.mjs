// A recipe describes an app by one choice from each list below. generatedApp.js builds it.
import { createShuffle } from './shuffle.mjs';

const CHOICES = {
  place: ['root', 'slice', 'deep', 'groups'],
  layout: ['array', 'table'],
  isFrozen: [true, false],
  rows: [500, 1000, 3000],
  readers: [20, 200, 2000],
  selector: [
    ...['key', 'join', 'find', 'filter', 'some', 'every', 'includes'],
    ...['small object', 'large object'],
  ],
  isMemoized: [true, false],
  isInline: [true, false],
  action: [
    ...['edit', 'insert or remove', 'sort', 'edit all', 'unread', 'unread, large'],
    ...['burst', 'mixture'],
  ],
};

export const GROUP_SIZE = 20;

/** How many rows the readers may visit on one dispatch, so that a sample runs in ten minutes. */
const MAX_VISITS = 100_000;

function makeRunnable(recipe) {
  const { place, action, selector, rows, readers } = recipe;
  const isLookup = ['key', 'join', 'small object'].includes(selector);
  const visits = isLookup ? 1 : place === 'groups' ? GROUP_SIZE : rows;
  return {
    ...recipe,
    // Rows at the root leave no room for another slice.
    place: place === 'root' && action.startsWith('unread') ? 'slice' : place,
    readers: Math.min(readers, rows, Math.floor(MAX_VISITS / visits)),
  };
}

/** Deals out each list's choices evenly, and shuffles each list on its own. */
export function sampleRecipes(seed, count) {
  const shuffled = createShuffle(seed);
  const columns = Object.entries(CHOICES).map(([name, choices]) => {
    const order = shuffled(choices);
    return [name, shuffled(Array.from({ length: count }, (_, at) => order[at % order.length]))];
  });
  return Array.from({ length: count }, (_, at) =>
    makeRunnable(Object.fromEntries(columns.map(([name, column]) => [name, column[at]]))),
  );
}

export function describeRecipe(recipe) {
  const { place, layout, isFrozen, rows, readers, selector, isMemoized, isInline, action } = recipe;
  const kind = `${isInline ? 'inline' : 'constant'}${isMemoized ? ' memoized' : ''}`;
  const state = `${isFrozen ? 'frozen' : 'unfrozen'} ${layout} of ${rows} (${place})`;
  return `${readers} × ${selector}, ${kind}; ${state}; ${action}`;
}
