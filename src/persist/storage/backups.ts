import type { PersistStorage } from '../options.js';
import { textOf, wait, type Task } from './task.js';

/** The last of these is overwritten, so the first ones stay. */
const MAX_BACKUPS = 3;
/** Earlier releases made any number. This ends the search in a storage that answers every key. */
const MAX_OLD_BACKUPS = 1000;

const backupKey = (key: string, number: number): string => `${key}.backup.${number}`;

/** Throws if there is no room, unless the text was imported: that one is saved anew in any case. */
export function* backUp(
  storage: PersistStorage,
  key: string,
  text: string,
  kind: 'unusable' | 'imported',
): Task {
  try {
    for (let number = 1; number <= MAX_BACKUPS; number++) {
      const existing = yield* textOf(storage.getItem(backupKey(key, number)));
      if (existing === text) return;
      if (existing !== '' && number < MAX_BACKUPS) continue;
      yield* wait(storage.setItem(backupKey(key, number), text));
      return;
    }
  } catch (error) {
    if (kind === 'imported') return;
    throw new Error(
      `the old text could not be backed up (${String(error)}), so it stays in place. Make it ` +
        'readable with migrate, make room in the storage, or give it up with store.persist.clear()',
      { cause: error },
    );
  }
}

export function* removeBackups(storage: PersistStorage, key: string): Task {
  for (let number = 1; number <= MAX_OLD_BACKUPS; number++) {
    // A backup that cannot be read may just be too large, so it is removed all the same.
    let exists: unknown = number <= MAX_BACKUPS;
    try {
      exists = yield* wait(storage.getItem(backupKey(key, number)));
    } catch {
      // `exists` keeps its guess.
    }
    if (exists) yield* wait(storage.removeItem(backupKey(key, number)));
    else if (number >= MAX_BACKUPS) return;
  }
}
