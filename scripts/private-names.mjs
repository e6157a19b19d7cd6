import { transform } from 'esbuild';

/**
 * Properties that only the engine uses, by owner. An app's minifier cannot know that, so the build
 * shortens them. None may also name a property of React, JavaScript or the public API.
 */
const PRIVATE_NAMES = {
  Selection: `reads result isTrackable wrapperDepth select accept isFresh valueFor invalidate track
    selector equal`,
  ReadRecorder: 'proxy readAll mayEscape',
  Hub: 'clock isHeld files notify file unfile listen',
  Subscriber: `hub parent selection shown filed isAsking onChange waiting isRemoved isSettled wokenAt
    depth commit readValue mustWait wake release catchUp hasChanged askForRender refile`,
  PropsSelection: `connection mapState mapDispatch ownProps previousOwnProps dispatchProps
    mergedProps needsMerge withOwnProps merge checked checkProps Component`,
  Mapper: 'usesOwnProps mapToProps mayBeFactory adopt propsFor',
  Handle: 'useRead',
  Internals: 'copy getStartingState holders loaded recorder noteRun noteReduced count held',
  Lease: 'lease isContested firstState claim unload beforeClaim hasMounted',
};

const names = Object.values(PRIVATE_NAMES).flatMap((list) => list.split(/\s+/));
const letters = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const shortNames = [...letters, ...letters.map((letter) => `_${letter}`)];
export const options = {
  mangleProps: new RegExp(`^(${names.join('|')})$`),
  // Fixed, since each module is transformed alone.
  mangleCache: Object.fromEntries(names.map((name, index) => [name, shortNames[index]])),
};

/** A Rollup plugin, for after TypeScript's. */
export const shortenPrivateNames = () => ({
  name: 'shorten-private-names',
  transform: (code) => transform(code, { ...options, sourcemap: true }),
});
