import { attempt, report } from './failures.js';
import { decode, describeNewer, type Envelope } from './format.js';
import type { PersistOptions, PersistStorage } from './options.js';

/** How a read ended. None is called if the storage may hold good data that must be left alone. */
export interface Outcomes {
  empty(): void;
  loaded(state: unknown, text: string, wasMigrated: boolean): void;
  /** The text is of no use, and may be replaced once it is backed up. */
  unusable(text: string): void;
}

function upgrade(saved: Envelope, { migrate }: PersistOptions): unknown {
  if (!migrate) throw new Error('the migrate option is missing');
  return migrate(saved.state, saved.version);
}

function open(text: string, options: PersistOptions, outcomes: Outcomes): unknown {
  const refuse = (problem: string, cause: unknown): void => {
    outcomes.unusable(text);
    report(options, `${problem}, so it is kept as a backup and the app starts afresh`, cause);
  };

  let saved: Envelope;
  try {
    saved = decode(text, options);
  } catch (error) {
    return refuse('the saved text is corrupt', error);
  }

  const newer = describeNewer(saved, options);
  if (newer) {
    return report(
      options,
      'the saved state is newer, so it is left alone and saving is off',
      newer,
    );
  }

  const { version = 0 } = options;
  if (saved.version === version) return outcomes.loaded(saved.state, text, false);
  const problem = `the state has no working migration from version ${saved.version} to ${version}`;
  return attempt(
    () => upgrade(saved, options),
    (state) =>
      state === undefined
        ? refuse(problem, 'migrate returned undefined')
        : outcomes.loaded(state, text, true),
    (error) => refuse(problem, error),
  );
}

/** Reads the saved state. Finishes before returning, unless the storage or migration is async. */
export function load(
  getStorage: () => PersistStorage,
  options: PersistOptions,
  outcomes: Outcomes,
): unknown {
  return attempt(
    () => getStorage().getItem(options.key),
    (text) =>
      text === null || text === undefined ? outcomes.empty() : open(text, options, outcomes),
    (error) => report(options, 'could not read the storage, so saving is off', error),
  );
}
