import { describe } from '../store/core/errors.js';
import type { PersistStorage } from './options.js';
import { wait, type Task } from './task.js';

/** The last of these is overwritten, so the first ones stay. */
const MAX_BACKUPS = 3;
/** Earlier releases made any number. This ends the search in a storage that answers every key. */
const MAX_OLD_BACKUPS = 1000;

const backupKey = (key: string, number: number): string => `${key}.backup.${number}`;

/** The text in a storage's answer, or an empty one if nothing is saved. */
export function* textOf(answer: ReturnType<PersistStorage['getItem']>): Task<string> {
  const text: unknown = (yield* wait(answer)) ?? '';
  if (typeof text === 'string') return text;
  throw new Error(`storage.getItem answered ${describe(text)}. It must give a string, or null`);
}

export function* backUp(storage: PersistStorage, key: string, text: string): Task {
  try {
    for (let number = 1; number <= MAX_BACKUPS; number++) {
      const existing = yield* textOf(storage.getItem(backupKey(key, number)));
      if (existing === text) return;
      if (existing !== '' && number < MAX_BACKUPS) continue;
      yield* wait(storage.setItem(backupKey(key, number), text));
      return;
    }
  } catch (error) {
    throw new Error(
      `the old text could not be backed up (${String(error)}), so it stays in place. Make it ` +
        'readable with migrate, make room in the storage, or give it up with store.persist.clear()',
      { cause: error },
    );
  }
}

export function* removeBackups(storage: PersistStorage, key: string): Task {
  for (let number = 1; number <= MAX_OLD_BACKUPS; number++) {
    const exists = yield* wait(storage.getItem(backupKey(key, number)));
    if (exists) yield* wait(storage.removeItem(backupKey(key, number)));
    else if (number >= MAX_BACKUPS) return;
  }
}
