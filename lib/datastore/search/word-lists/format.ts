import type { Bytes } from "../../sql/bytes";
import type { IdSet } from "./id-set";

// The stored form of the word lists. Changing anything here takes a migration that marks every
// record as not yet indexed.
//
// A row of `word_lists` holds the words of one segment that hash to one bucket. It is a series of
// entries, one for each word and tag, and every number in it is a varint:
//
//     length of the word, the word in UTF-8, its tag, length of the postings, the postings
//
// The postings are the records' offsets within the segment, as runs of consecutive ones. A run is
// twice the gap before it, plus one if a count of further offsets follows. So 3, 4, 5, 9 is 7, 2, 6.

/** Records are indexed in segments of this many ids, and a segment is always rebuilt whole. */
export const SEGMENT_SIZE: number = 2 ** 18;
/** Enough to keep a typical row well under the 2 kB from which PostgreSQL moves it to TOAST storage. */
export const BUCKETS: number = 2 ** 14;

/**
 * A tag says where a word occurs: its field's slot times `TAGS_PER_SLOT`, plus these flags if the
 * word is the first or the last of the value.
 */
export const STARTS_VALUE = 1;
export const ENDS_VALUE = 2;
export const TAGS_PER_SLOT = 4;
/** Fields have slots from 1. A record's status is indexed as a word in this one. */
export const STATUS_SLOT = 0;

/** The FNV-1a hash, with its high bits mixed into the low ones, which choose the word's bucket. */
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

/** Writes ascending offsets within a segment as runs. */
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
export class EntryReader {
  tag = 0;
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

  /** Moves to the next entry. False at the end of the row. */
  next(): boolean {
    this.at = this.end;
    if (this.at >= this.row.length) return false;
    const length = this.varint();
    this.wordStart = this.at;
    this.at += length;
    this.wordEnd = this.at;
    this.tag = this.varint();
    const runs = this.varint();
    this.end = Math.min(this.at + runs, this.row.length);
    return true;
  }

  hasWord(word: Uint8Array, start = 0, end: number = word.length): boolean {
    const { row } = this;
    const shift = this.wordStart - start;
    if (end + shift !== this.wordEnd) return false;
    for (let at = start; at < end; at++) if (word[at] !== row[at + shift]) return false;
    return true;
  }

  get slot(): number {
    return Math.floor(this.tag / TAGS_PER_SLOT);
  }

  word(): string {
    return this.row.toString("utf8", this.wordStart, this.wordEnd);
  }

  /** Decodes this entry's postings. */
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
