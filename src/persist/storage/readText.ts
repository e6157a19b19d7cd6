import { describe } from '../../redux/errors.js';
import { isObject, isThenable } from '../../redux/objects.js';
import type { PersistStorage } from '../persistOptions.js';
import { toReduxPersistText } from './reduxPersistImport.js';
import { wait, type Task } from './task.js';

/** A storage of files may refuse to read a key that was never written. Only its words tell that. */
const MISSING_KEY =
  /ENOENT|no such (file|key)|NotFound(Error|Exception)|\bnot (be )?found|(not|n't) exist/i;
/** A secure storage may use the same words for the key that it decrypts with, or for itself. */
const LOCKED = /\block|keystore|crypt|database/i;

/** The text under `key`, or an empty one if nothing is saved. */
export function* readText(storage: PersistStorage, key: string, onWait?: () => void): Task<string> {
  let text: unknown;
  try {
    const answer = storage.getItem(key);
    if (isThenable(answer)) onWait?.();
    text = (yield* wait(answer)) ?? '';
  } catch (error) {
    const words = `${String(error)} ${Object(error).code}`;
    if (MISSING_KEY.test(words) && !LOCKED.test(words)) return '';
    throw error;
  }
  if (typeof text === 'string') return text;
  if (isObject(text) && isObject(text._persist)) return toReduxPersistText(text);
  throw new Error(`storage.getItem answered ${describe(text)}. It must give a string, or null`);
}

export function* hasText(storage: PersistStorage, key: string): Task<boolean> {
  try {
    return (yield* readText(storage, key)) !== '';
  } catch {
    return false;
  }
}
