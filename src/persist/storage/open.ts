import { report } from '../failures.js';
import { Contents, decode, FORMAT, type Envelope } from './format.js';
import type { PersistOptions } from '../options.js';
import { callMigrate } from './reduxPersist.js';
import type { Task } from './task.js';

/** What a storage holds under the key. */
export interface Stored {
  /** Empty if nothing is saved. */
  text: string;
  contents: Contents;
  /** Tells a saved `{}` from no saved state. */
  hasState: boolean;
  /**
   * `migrated` and `imported` text is to be written anew. `imported` and `unusable` text is backed
   * up first. `newer` text must be left alone. `void` text is from before a purge, and must go.
   */
  kind: 'current' | 'migrated' | 'imported' | 'unusable' | 'newer' | 'void';
}

export function withoutContents(
  text: string,
  kind: Stored['kind'],
  options: PersistOptions,
): Stored {
  return { text, kind, contents: Contents.of({}, options), hasState: false };
}

/** Says in what way `saved` comes from a later release, if it does. */
function describeNewer(saved: Envelope, version: number): string | undefined {
  if (saved.hookdux > FORMAT) return `its format is ${saved.hookdux}, and hookdux reads ${FORMAT}`;
  if (saved.version > version)
    return `its version is ${saved.version}, and the app's is ${version}`;
  return undefined;
}

function* upgrade(
  text: string,
  saved: Envelope,
  from: number,
  options: PersistOptions,
): Task<unknown> {
  const { migrate, version = 0 } = options;
  if (!migrate) throw new Error('the migrate option is missing');
  const state = yield* callMigrate(migrate, saved.state, () => decode(text, options).state, {
    from,
    saved: saved.version,
    app: version,
  });
  if (state === undefined) throw new Error('migrate returned undefined');
  return state;
}

/** Makes sense of a saved text, and reports it if there is none to be made. */
export function* open(text: string, purgedAt: number, options: PersistOptions): Task<Stored> {
  if (text === '') return withoutContents(text, 'current', options);
  const { version = 0 } = options;
  let problem = 'the saved text is corrupt';
  try {
    const saved = decode(text, options);
    // A text that names no purge was written without `sync`, or by an older hookdux.
    if (saved.purged !== undefined && saved.purged < purgedAt)
      return withoutContents(text, 'void', options);
    const newer = describeNewer(saved, version);
    if (newer) {
      report(options, 'the saved state is newer, so it is left alone and saving is off', newer);
      return withoutContents(text, 'newer', options);
    }
    const isOwn = saved.hookdux > 0;
    if (isOwn && saved.version === version) {
      const contents = Contents.of(saved.state, options, text);
      return { text, kind: 'current', contents, hasState: true };
    }

    // redux-persist's default version is -1, and hookdux's is 0.
    const from = isOwn || version < 0 ? saved.version : Math.max(saved.version, 0);
    problem = `the state has no working migration from version ${from} to ${version}`;
    const state = from === version ? saved.state : yield* upgrade(text, saved, from, options);
    const kind = isOwn ? 'migrated' : 'imported';
    return { text, kind, contents: Contents.of(state, options), hasState: true };
  } catch (error) {
    report(options, `${problem}, so it is kept as a backup and the app starts afresh`, error);
    return withoutContents(text, 'unusable', options);
  }
}
