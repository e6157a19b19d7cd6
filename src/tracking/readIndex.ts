// The index is a tree of the paths that skipped selectors have read. It has only those in use.
import type { Containers } from './Containers.js';
import { entryOrMissing, type Reads } from './reads.js';
import { changedElements, isScanAffected, type Predicate } from './scans.js';

/** One path in the state, and the readers that wait for a change there. */
export class Place<Reader> {
  /** The readers that depend on the value's identity. A row mostly has one, which needs no set. */
  private reader: Reader | undefined = undefined;
  private moreReaders: Set<Reader> | undefined = undefined;
  /** The readers that scan the value, which is an array. */
  scanners: Map<Reader, Predicate[]> | undefined = undefined;
  below: Map<PropertyKey, Place<Reader>> | undefined = undefined;

  constructor(
    /** The value at this path in the latest state. */
    public value: unknown,
    readonly parent?: Place<Reader>,
    readonly key: PropertyKey = '',
  ) {}

  /** Makes `reader` wait for each of `reads`, and lists in `places` where it must be removed. */
  add(reader: Reader, { entries, predicate }: Reads, places: Place<Reader>[]): void {
    if (predicate) {
      this.scanners ??= new Map();
      this.scanners.set(reader, [...(this.scanners.get(reader) ?? []), predicate]);
      places.push(this);
    }
    for (const { key, below } of entries) {
      const place = this.placeAt(key);
      if (below) place.add(reader, below, places);
      else place.addReader(reader, places);
    }
  }

  remove(reader: Reader): void {
    if (this.reader === reader) this.reader = undefined;
    this.moreReaders?.delete(reader);
    this.scanners?.delete(reader);
    this.prune();
  }

  /**
   * Moves on to a new value that is comparable with the old one, and lists in `affected` the
   * readers whose reads have changed.
   */
  update(value: unknown, containers: Containers, affected: Reader[]): void {
    this.collectHere(affected);
    if (this.scanners?.size) {
      const changed = changedElements(this.value as unknown[], value as unknown[], containers);
      const isAffected = (predicate: Predicate): boolean => isScanAffected(predicate, changed);
      this.scanners.forEach((predicates, reader) => {
        if (predicates.some(isAffected)) affected.push(reader);
      });
    }
    this.value = value;
    if (!this.below) return;
    for (const place of this.below.values()) {
      const entry = entryOrMissing(value, place.key);
      if (Object.is(entry, place.value)) continue;
      const looksInside = place.below?.size || place.scanners?.size;
      if (looksInside && containers.areComparable(place.value, entry)) {
        place.update(entry, containers, affected);
      } else {
        place.collect(affected);
      }
    }
  }

  /** Lists every reader that waits here or below. */
  collect(into: Reader[]): void {
    this.collectHere(into);
    this.scanners?.forEach((_, reader) => into.push(reader));
    this.below?.forEach((place) => place.collect(into));
  }

  private collectHere(into: Reader[]): void {
    if (this.reader) into.push(this.reader);
    this.moreReaders?.forEach((reader) => into.push(reader));
  }

  private addReader(reader: Reader, places: Place<Reader>[]): void {
    if (this.reader === reader) return;
    if (this.reader) (this.moreReaders ??= new Set()).add(reader);
    else this.reader = reader;
    places.push(this);
  }

  private placeAt(name: PropertyKey): Place<Reader> {
    // A proxy gets an array index as a string, which is slower to look up than a number.
    const key = typeof name === 'string' && String(Number(name)) === name ? Number(name) : name;
    this.below ??= new Map();
    let place = this.below.get(key);
    if (!place) {
      place = new Place(entryOrMissing(this.value, key), this, key);
      this.below.set(key, place);
    }
    return place;
  }

  private prune(): void {
    if (this.reader || this.moreReaders?.size || this.scanners?.size || this.below?.size) return;
    this.parent?.below!.delete(this.key);
    this.parent?.prune();
  }
}
