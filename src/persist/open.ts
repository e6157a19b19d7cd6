import { report } from './failures.js';
import { Contents, decode, FORMAT, type Envelope } from './format.js';
import type { PersistOptions } from './options.js';
import { wait, type Task } from './task.js';

/** What a storage holds under the key. */
export interface Stored {
  /** Empty if nothing is saved. */
  text: string;
  contents: Contents;
  /**
   * `migrated` and `imported` text is to be written anew. `imported` and `unusable` text is backed
   * up first. `newer` text must be left alone.
   */
  kind: 'current' | 'migrated' | 'imported' | 'unusable' | 'newer';
}

export function withoutContents(
  text: string,
  kind: Stored['kind'],
  options: PersistOptions,
): Stored {
  return { text, kind, contents: Contents.of({}, options) };
}

/** Says in what way `saved` comes from a later release, if it does. */
function describeNewer(saved: Envelope, version: number): string | undefined {
  if (saved.hookdux > FORMAT) return `its format is ${saved.hookdux}, and hookdux reads ${FORMAT}`;
  if (saved.version > version)
    return `its version is ${saved.version}, and the app's is ${version}`;
  return undefined;
}

function* upgrade(saved: Envelope, { migrate }: PersistOptions): Task<unknown> {
  if (!migrate) throw new Error('the migrate option is missing');
  const state = yield* wait(migrate(saved.state, saved.version));
  if (state === undefined) throw new Error('migrate returned undefined');
  return state;
}

/** Makes sense of a saved text, and reports it if there is none to be made. */
export function* open(text: string, options: PersistOptions): Task<Stored> {
  if (text === '') return withoutContents(text, 'current', options);
  const { version = 0 } = options;
  let problem = 'the saved text is corrupt';
  try {
    const saved = decode(text, options);
    const newer = describeNewer(saved, version);
    if (newer) {
      report(options, 'the saved state is newer, so it is left alone and saving is off', newer);
      return withoutContents(text, 'newer', options);
    }
    const isOwn = saved.hookdux > 0;
    if (isOwn && saved.version === version) {
      return { text, kind: 'current', contents: Contents.of(saved.state, options, text) };
    }

    problem = `the state has no working migration from version ${saved.version} to ${version}`;
    const state = saved.version === version ? saved.state : yield* upgrade(saved, options);
    return { text, kind: isOwn ? 'migrated' : 'imported', contents: Contents.of(state, options) };
  } catch (error) {
    report(options, `${problem}, so it is kept as a backup and the app starts afresh`, error);
    return withoutContents(text, 'unusable', options);
  }
}
