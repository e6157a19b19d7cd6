import { transform } from 'esbuild';

/**
 * Properties that only the engine uses, by the object that has them. An app's minifier cannot know
 * that, so the build shortens them. None may also be a name in React, JavaScript or our public API:
 * `npm run test:built` shows a clash.
 */
const PRIVATE_NAMES = {
  // With its subclasses.
  Selection: `reads result seen connection ownProps select accept needsMerge element valueFor
    isTrackable mapState mapDispatch invalidate selector equal wrapperDepth isFresh track merge
    dispatchProps mergedProps previousOwnProps forwardedRef storeDispatch withOwnProps`,
  ReadRecorder: 'reads readAll mayEscape proxy keptAlive',
  Read: 'earlier sliceKey sliceValue',
  Hub: 'file clock isTracking latestState refresh notify files stamp',
  Subscriber: `hub parent selection waiting refile onChange wake filed shown isRenderDue isRemoved
    isSettled wokenAt depth commit readValue mustWait catchUp hasChanged askForRender
    markRemoved slot source above below`,
  Handle: 'hub parent useRead',
  Mapper: 'usesOwnProps mapToProps mayBeFactory adopt propsFor',
  Wrapping: 'Component readsState createSelection merger',
  Internals: 'holders loaded copy getStartingState recorder isShared',
  Recorder: 'noteRun noteReduced',
  Gate: 'pass transact',
  Lease: 'isContested firstState claim unload release',
  ClaimProps: 'lease beforeClaim',
  ProviderLife: 'hasMounted',
};

// The letters that a minifier gives to variables first, so that the two compress together.
const LETTERS = [...'eotrniscaufpdhmbylwgxvjkqz'];

const owners = Object.values(PRIVATE_NAMES).map((list) => list.split(/\s+/));
const shortNames = {};
for (const name of new Set(owners.flat())) {
  const neighbours = owners.filter((names) => names.includes(name)).flat();
  shortNames[name] = LETTERS.find((letter) =>
    neighbours.every((other) => shortNames[other] !== letter),
  );
  if (!shortNames[name]) throw new Error(`No letter is left for "${name}". Add some to LETTERS.`);
}

const options = {
  mangleProps: new RegExp(`^(${Object.keys(shortNames).join('|')})$`),
  // Fixed here, since each module is transformed alone.
  mangleCache: shortNames,
  sourcemap: true,
};

/** A Rollup plugin, for after TypeScript's. */
export const shortenPrivateNames = () => ({
  name: 'shorten-private-names',
  transform: (code) => transform(code, options),
});
