import type { Bytes } from "../bytes";
import type { IdSet } from "./id-set";

// The stored form of the word lists. Changing anything here takes a migration that marks every
// record as unlisted.
//
// A row of `word_lists` is a series of entries, and every number in it is a varint:
//
//     length of the word, the word in UTF-8, its place, length of the runs, the runs
//
// A run of consecutive ids is twice the gap before it, plus one if a count of further ids follows.

/** Ids are listed, and listed anew, so many at a time. */
export const SEGMENT_SIZE: number = 2 ** 18;
/** So that a row of a full segment is well under the 2 kB from which PostgreSQL stores it apart. */
export const BUCKETS: number = 2 ** 14;

/** A word's place is its field's slot times `EDGES`, plus these. */
export const STARTS_VALUE = 1;
export const ENDS_VALUE = 2;
export const EDGES = 4;
/** No field has it. A record's status is listed there as a word. */
export const STATUS_SLOT = 0;

/** FNV-1a, folded so that its low bits, which are the word's bucket, depend on all of it. */
export function hashOf(source: Uint8Array, start = 0, end: number = source.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (source[at] as number), 0x01000193);
  return hash ^ (hash >>> 15);
}

export function addVarint(out: Bytes, value: number): void {
  const buffer = out.reserve(5);
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) buffer[out.length++] = rest | 0x80;
  buffer[out.length++] = rest;
}

/** Takes rising offsets within a segment. */
export function addRuns(out: Bytes, offsets: Int32Array, start: number, end: number): void {
  for (let at = start, next = 0; at < end; ) {
    const first = offsets[at++] as number;
    let further = 0;
    for (; at < end && offsets[at] === first + further + 1; at++) further++;
    addVarint(out, 2 * (first - next) + Math.sign(further));
    if (further > 0) addVarint(out, further);
    next = first + further + 1;
  }
}

/** Steps through the entries of a row. */
export class Entries {
  place = 0;
  wordStart = 0;
  wordEnd = 0;
  private at = 0;
  private end = 0;

  constructor(
    private readonly row: Buffer,
    private readonly segment: number,
  ) {}

  private varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.row[this.at++] ?? 0;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  }

  /** Says whether there is another. */
  next(): boolean {
    this.at = this.end;
    if (this.at >= this.row.length) return false;
    const length = this.varint();
    this.wordStart = this.at;
    this.at += length;
    this.wordEnd = this.at;
    this.place = this.varint();
    const runs = this.varint();
    this.end = Math.min(this.at + runs, this.row.length);
    return true;
  }

  isOf(word: Uint8Array, start = 0, end: number = word.length): boolean {
    const { row } = this;
    const shift = this.wordStart - start;
    if (end + shift !== this.wordEnd) return false;
    for (let at = start; at < end; at++) if (word[at] !== row[at + shift]) return false;
    return true;
  }

  get slot(): number {
    return Math.floor(this.place / EDGES);
  }

  word(): string {
    return this.row.toString("utf8", this.wordStart, this.wordEnd);
  }

  addIdsTo(ids: Pick<IdSet, "addRun">): void {
    const start = this.at;
    for (let next = this.segment * SEGMENT_SIZE; this.at < this.end; ) {
      const head = this.varint();
      const first = next + (head >>> 1);
      next = first + 1 + (head & 1 ? this.varint() : 0);
      ids.addRun(first, next);
    }
    this.at = start;
  }
}
