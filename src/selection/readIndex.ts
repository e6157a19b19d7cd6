// The index is a tree of the paths that selectors have read. It has only those that are in use.
import type { Containers } from './Containers.js';
import { compareLists, type Find } from './find.js';
import type { Read } from './View.js';

type Entries = Record<PropertyKey, unknown>;

/** One path in the state. */
export class Place<Reader> {
  /** Those that depend on the identity of the value. A row mostly has one, which needs no set. */
  private reader: Reader | undefined = undefined;
  private moreReaders: Set<Reader> | undefined = undefined;
  /** Those that search the value, which is a list. */
  private finders: Map<Reader, Find[]> | undefined = undefined;
  below: Map<PropertyKey, Place<Reader>> | undefined = undefined;

  constructor(
    /** As of the latest state. */
    public value: unknown,
    private readonly parent?: Place<Reader>,
    private readonly key: PropertyKey = '',
  ) {}

  /** Files `reader` under each of `reads`, and lists those places in `places`. */
  add(reader: Reader, reads: Read[], places: Place<Reader>[]): void {
    for (const { key, below } of reads) {
      const place = this.placeAt(key);
      if (below) place.add(reader, below.reads, places);
      else if (!place.reader) place.reader = reader;
      else (place.moreReaders ??= new Set()).add(reader);
      if (below?.finds) (place.finders ??= new Map()).set(reader, below.finds);
      if (!below || below.finds) places.push(place);
    }
  }

  remove(reader: Reader): void {
    if (this.reader === reader) this.reader = undefined;
    this.moreReaders?.delete(reader);
    this.finders?.delete(reader);
    this.prune();
  }

  /** Moves the places below to `container`, and lists in `affected` those whose reads changed. */
  update(container: unknown, containers: Containers, affected: Reader[]): void {
    this.value = container;
    if (!this.below) return;
    for (const place of this.below.values()) {
      const value = (container as Entries)[place.key];
      if (!Object.is(value, place.value)) place.change(value, containers, affected);
    }
  }

  /** Lists everyone filed here or below. */
  collect(into: Reader[]): void {
    this.collectReaders(into);
    this.finders?.forEach((_, reader) => into.push(reader));
    this.below?.forEach((place) => place.collect(into));
  }

  private collectReaders(into: Reader[]): void {
    if (this.reader) into.push(this.reader);
    this.moreReaders?.forEach((reader) => into.push(reader));
  }

  private change(value: unknown, containers: Containers, affected: Reader[]): void {
    if (!containers.areComparable(this.value, value)) return this.collect(affected);
    this.collectReaders(affected);
    if (this.finders?.size) {
      const isAffected = compareLists(this.value as unknown[], value as unknown[], containers);
      this.finders.forEach((finds, reader) => finds.some(isAffected) && affected.push(reader));
    }
    this.update(value, containers, affected);
  }

  private placeAt(name: PropertyKey): Place<Reader> {
    // A proxy gets an index as a string, which is slower to look up.
    const key = typeof name === 'string' && String(Number(name)) === name ? Number(name) : name;
    this.below ??= new Map();
    let place = this.below.get(key);
    if (!place) {
      place = new Place((this.value as Entries)[key], this, key);
      this.below.set(key, place);
    }
    return place;
  }

  private prune(): void {
    if (this.reader || this.moreReaders?.size || this.finders?.size || this.below?.size) return;
    this.parent?.below!.delete(this.key);
    this.parent?.prune();
  }
}

/** Whether `reads` give the same values in two states. */
export function readSame(reads: Read[], a: unknown, b: unknown, containers: Containers): boolean {
  return reads.every(({ key, below }) => {
    const [before, after] = [(a as Entries)?.[key], (b as Entries)?.[key]];
    if (Object.is(before, after)) return true;
    if (!below || !containers.areComparable(before, after)) return false;
    const isFindAffected = below.finds?.some(compareLists(before as [], after as [], containers));
    return !isFindAffected && readSame(below.reads, before, after, containers);
  });
}
