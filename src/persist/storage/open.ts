import { report } from '../failures.js';
import type { PersistOptions } from '../persistOptions.js';
import { toSlices } from '../slices.js';
import { Contents, decode, FORMAT, type Envelope } from './format.js';
import {
  callMigrate,
  decodeReduxPersist,
  START_AFRESH,
  UnadaptedMigrate,
} from './reduxPersistImport.js';
import { withoutOmitted } from './omit.js';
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
   * up first. `newer` and `kept` text must be left alone. `void` text is from before a purge, and must go.
   */
  kind: 'unread' | 'current' | 'migrated' | 'imported' | 'unusable' | 'newer' | 'kept' | 'void';
  /** The time of the purge that the text came after. */
  purged?: number | undefined;
  /** Why it counts as newer. */
  reason?: string;
}

export function withoutContents(text: string, kind: Stored['kind']): Stored {
  return { text, kind, contents: new Contents(new Map()), hasState: false };
}

function decodeEither(stored: string, options: PersistOptions): Envelope {
  // A storage backed by files may hand back a byte-order mark.
  const text = stored.replace(/^\uFEFF/, '');
  try {
    return decode(text, options);
  } catch (error) {
    const saved = decodeReduxPersist(text);
    if (!saved) throw error;
    return saved;
  }
}

/** Makes sense of a saved text, and reports it if there is none to be made. */
export function* open(text: string, purgeTime: number, options: PersistOptions): Task<Stored> {
  if (text === '') return withoutContents(text, 'current');
  const { version = 0, migrate } = options;
  let problem = 'the saved text is corrupt';
  try {
    let { state, ...saved } = decodeEither(text, options);
    // A text that names no purge is from an older hookdux, or from a `serialize` that drops the field.
    if ((saved.purged ?? Infinity) < purgeTime) return withoutContents(text, 'void');
    if (saved.hookdux > FORMAT || saved.version > version) {
      const reason =
        saved.hookdux > FORMAT
          ? `its format is ${saved.hookdux}, and hookdux reads ${FORMAT}`
          : `its version is ${saved.version}, and the app's is ${version}`;
      return { ...withoutContents(text, 'newer'), reason };
    }

    const isOwn = saved.hookdux > 0;
    // redux-persist's default version is -1, and hookdux's is 0.
    const from = isOwn || version < 0 ? saved.version : Math.max(saved.version, 0);
    if (from !== version) {
      problem = `the state has no working migration from version ${from} to ${version}`;
      if (!migrate) throw new Error('the migrate option is missing');
      const versions = { from, saved: saved.version, app: version };
      state = yield* callMigrate(migrate, state, versions);
      if (state === undefined) throw new Error('migrate returned undefined');
      if (state === START_AFRESH) return withoutContents(text, 'migrated');
    }
    const slices = toSlices(state);
    const allowed = withoutOmitted(slices, options);
    let kind: Stored['kind'] = !isOwn ? 'imported' : from === version ? 'current' : 'migrated';
    // The text is written anew with no backup, which would keep what is omitted.
    if (allowed !== slices) kind = 'migrated';
    const contents = new Contents(slices).with(allowed);
    return { text, kind, contents, hasState: true, purged: saved.purged };
  } catch (error) {
    if (error instanceof UnadaptedMigrate) {
      report(options, `${problem}, so it is left alone and saving is off`, error);
      return withoutContents(text, 'kept');
    }
    report(options, `${problem}, so it is kept as a backup and the app starts afresh`, error);
    return withoutContents(text, 'unusable');
  }
}
