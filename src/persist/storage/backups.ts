import type { PersistOptions } from '../persistOptions.js';
import { storageOf } from './browser.js';
import { open, type Stored } from './open.js';
import { decodeReduxPersist } from './reduxPersistImport.js';
import { readText } from './readText.js';
import { wait, type Task } from './task.js';

/** The last of these is overwritten, so the first ones stay. */
const MAX_BACKUPS = 3;
/** Earlier releases made any number. This ends the search in a storage that answers every key. */
const MAX_OLD_BACKUPS = 1000;

/** Storages have no common error for being full, so this goes by their words. */
const FULL_STORAGE =
  /quota|ENOSPC|NO_(DEVICE_)?SPACE|SQLite_?Full|\b(is|disk|storage|database|error:) full\b|(\bno|enough|insufficient|out of)( \w+)? (space|room)\b/i;

const backupKey = ({ key }: PersistOptions, number: number): string => `${key}.backup.${number}`;

/** Throws if there is no room, unless the text was imported: that one is saved anew in any case. */
export function* backUp({ text, kind }: Stored, options: PersistOptions): Task {
  if (kind !== 'unusable' && kind !== 'imported') return;
  const storage = storageOf(options);
  try {
    for (let number = 1; number <= MAX_BACKUPS; number++) {
      const existing = yield* readText(storage, backupKey(options, number));
      if (existing === text) return;
      if (existing !== '' && number < MAX_BACKUPS) continue;
      yield* wait(storage.setItem(backupKey(options, number), text));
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

/**
 * Makes room by removing the backup of a text that was imported from redux-persist, and returns
 * whether there was one. One that `migrate` cannot open is the only copy of its state, and stays.
 */
export function* removeImportBackup(failure: unknown, options: PersistOptions): Task<boolean> {
  if (!FULL_STORAGE.test(String(failure))) return false;
  const storage = storageOf(options);
  for (let number = 1; number <= MAX_BACKUPS; number++) {
    const text = yield* readText(storage, backupKey(options, number));
    if (!decodeReduxPersist(text)) continue;
    const { kind } = yield* open(text, 0, { ...options, onError() {} });
    if (kind !== 'imported') continue;
    yield* wait(storage.removeItem(backupKey(options, number)));
    return true;
  }
  return false;
}

export function* removeBackups(options: PersistOptions): Task {
  const storage = storageOf(options);
  for (let number = 1; number <= MAX_OLD_BACKUPS; number++) {
    // A backup that cannot be read may just be too large, so it is removed all the same.
    let exists: unknown = number <= MAX_BACKUPS;
    try {
      exists = yield* readText(storage, backupKey(options, number));
    } catch {
      // `exists` keeps its guess.
    }
    if (exists) yield* wait(storage.removeItem(backupKey(options, number)));
    else if (number >= MAX_BACKUPS) return;
  }
}
