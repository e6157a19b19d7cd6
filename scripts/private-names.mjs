import { transform } from 'esbuild';

/**
 * Properties that only the engine uses, by owner. An app's minifier cannot know that, so the build
 * shortens them. None may also name a property of React, JavaScript or the public API.
 */
const PRIVATE_NAMES = {
  Selection: `reads result isTrackable wrapperDepth select accept isFresh valueFor invalidate track
    selector equal connection mapState mapDispatch ownProps previousOwnProps dispatchProps
    mergedProps needsMerge withOwnProps merge element`,
  Read: 'earlier',
  Hub: 'file clock isTracking files notify refresh latestState',
  Subscriber: `hub parent selection shown filed isRenderDue onChange waiting isRemoved isSettled wokenAt
    depth commit readValue mustWait wake wakeWaiting catchUp hasChanged askForRender refile useRead markRemoved`,
  Mapper: 'usesOwnProps mapToProps mayBeFactory adopt propsFor',
  Connection: 'Component readsState createSelection merger',
  Internals: 'holders loaded copy getStartingState recorder isShared',
  Recorder: 'noteRun noteReduced',
  Gate: 'pass transact',
  Lease: 'isContested firstState claim unload release',
  Claim: 'lease beforeClaim hasMounted',
};
PRIVATE_NAMES.Selection += ' seenState proxy readAll mayEscape';
PRIVATE_NAMES.Read += ' sliceValue sliceKey';

const LETTERS = process.env.LET ?? 'etornsiaculpdfhmbygvwxkjqzABCDEF';
const shortNames = Object.values(PRIVATE_NAMES).flatMap((list) =>
  list.split(/\s+/).map((name, index) => [name, LETTERS[index]]),
);
const names = shortNames.map(([name]) => name);
export const options = {
  mangleProps: new RegExp(`^(${names.join('|')})$`),
  // Fixed, since each module is transformed alone.
  mangleCache: Object.fromEntries(shortNames),
};

/** A Rollup plugin, for after TypeScript's. */
export const shortenPrivateNames = () => ({
  name: 'shorten-private-names',
  transform: (code) => transform(code, { ...options, sourcemap: true }),
});
