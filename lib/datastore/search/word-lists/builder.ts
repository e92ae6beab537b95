// Inverts a segment in memory: takes each record's words, and gives each word's records, in the
// stored form of format.ts. A segment has millions of occurrences of words, so everything is kept in
// typed arrays: objects and Maps would take several times the memory and time.

import { BAR, Bytes, SPACE } from "../../sql/bytes";
import {
  addRuns,
  addVarint,
  BUCKETS,
  ENDS_VALUE,
  hashOf,
  STARTS_VALUE,
  STATUS_SLOT,
  TAGS_PER_SLOT,
} from "./format";

/** These bound the memory. A segment with more words is written in several batches. */
const MOST_OCCURRENCES = 2 ** 23;
const MOST_ENTRIES = 2 ** 20;
const MOST_WORD_BYTES = 2 ** 24;
/** The builder is full a little early, because callers check only after each group of records. */
const FULL_SHARE = 0.95;

/** An entry is one word with one tag. It takes six cells of `entries`, in this order. */
const [HASH, TAG, WORD_START, WORD_LENGTH, COUNT, LAST_OFFSET, ENTRY_CELLS] = [0, 1, 2, 3, 4, 5, 6];

/** Grows eightfold: unwritten pages cost no memory, while each old array does until it is collected. */
function withRoom(cells: Int32Array, length: number): Int32Array {
  if (length <= cells.length) return cells;
  const larger = new Int32Array(Math.max(length, 8 * cells.length));
  larger.set(cells);
  return larger;
}

export class ListBuilder {
  private readonly words = new Bytes();
  /** An entry is known by the index of its first cell. Index 0 is unused, so that 0 can mean "none". */
  private entries: Int32Array = new Int32Array(1024 * ENTRY_CELLS);
  private entriesEnd = ENTRY_CELLS;
  /** Finds the entry of a word and tag, by linear probing. */
  private hashTable = new Int32Array(2048);
  /** For each record, `~offset` (negative, to mark where it starts) and then the entries of its words. */
  private occurrences: Int32Array = new Int32Array(4096);
  private occurrencesEnd = 0;
  private sorted: Int32Array = new Int32Array(0);

  get isFull(): boolean {
    const { occurrencesEnd, entriesEnd, words } = this;
    const entries = entriesEnd / ENTRY_CELLS / MOST_ENTRIES;
    return (
      Math.max(occurrencesEnd / MOST_OCCURRENCES, entries, words.length / MOST_WORD_BYTES) >
      FULL_SHARE
    );
  }

  /** From `start` on, `line` has the record's status and then its `_words`. Offsets must ascend. */
  addRecord(offset: number, line: Buffer, start: number): void {
    this.occurrences = withRoom(this.occurrences, this.occurrencesEnd + line.length);
    this.occurrences[this.occurrencesEnd++] = ~offset;
    let slot = STATUS_SLOT;
    let isInField = false;
    for (let from = start, at = start; at < line.length; at++) {
      const byte = line[at] as number;
      if (byte > SPACE && byte !== BAR) continue;
      if (at > from) {
        const edges = (line[from - 1] === BAR ? STARTS_VALUE : 0) + (byte === BAR ? ENDS_VALUE : 0);
        this.addWord(offset, line, from, at, slot * TAGS_PER_SLOT + edges);
      }
      from = at + 1;
      if (byte !== BAR) continue;
      isInField = !isInField;
      if (isInField) slot++;
    }
  }

  private addWord(offset: number, line: Buffer, start: number, end: number, tag: number): void {
    const entry = this.entryOf(line, start, end, tag);
    const { entries } = this;
    if (entries[entry + LAST_OFFSET] === offset) return;
    entries[entry + LAST_OFFSET] = offset;
    (entries[entry + COUNT] as number)++;
    this.occurrences[this.occurrencesEnd++] = entry;
  }

  private entryOf(line: Buffer, start: number, end: number, tag: number): number {
    const { entries, hashTable } = this;
    const hash = hashOf(line, start, end);
    const mask = hashTable.length - 1;
    let at = (hash + tag) & mask;
    for (let entry = hashTable[at]; entry; at = (at + 1) & mask, entry = hashTable[at]) {
      if (entries[entry + HASH] !== hash || entries[entry + TAG] !== tag) continue;
      if (entries[entry + WORD_LENGTH] !== end - start) continue;
      const { buffer } = this.words;
      const shift = (entries[entry + WORD_START] as number) - start;
      let same = start;
      while (same < end && line[same] === buffer[same + shift]) same++;
      if (same === end) return entry;
    }
    const entry = this.entriesEnd;
    this.entriesEnd += ENTRY_CELLS;
    this.entries = withRoom(entries, this.entriesEnd);
    this.entries[entry + HASH] = hash;
    this.entries[entry + TAG] = tag;
    this.entries[entry + WORD_START] = this.words.length;
    this.entries[entry + WORD_LENGTH] = end - start;
    this.entries[entry + COUNT] = 0;
    this.entries[entry + LAST_OFFSET] = -1;
    this.words.addRange(line, start, end);
    hashTable[at] = entry;
    if (2 * this.entriesEnd > hashTable.length * ENTRY_CELLS) this.growHashTable();
    return entry;
  }

  private growHashTable(): void {
    const { entries } = this;
    const table = new Int32Array(2 * this.hashTable.length);
    for (let entry = ENTRY_CELLS; entry < this.entriesEnd; entry += ENTRY_CELLS) {
      let at = (entries[entry + HASH] as number) + (entries[entry + TAG] as number);
      while (table[at & (table.length - 1)]) at++;
      table[at & (table.length - 1)] = entry;
    }
    this.hashTable = table;
  }

  /** Groups the offsets by entry, with a counting sort. `LAST_OFFSET` then holds where an entry's group ends. */
  private sortOffsets(): Int32Array {
    const { entries, occurrences } = this;
    const sorted = withRoom(this.sorted, occurrences.length);
    for (let entry = ENTRY_CELLS, start = 0; entry < this.entriesEnd; entry += ENTRY_CELLS) {
      entries[entry + LAST_OFFSET] = start;
      start += entries[entry + COUNT] as number;
    }
    for (let at = 0, offset = 0; at < this.occurrencesEnd; at++) {
      const entry = occurrences[at] as number;
      if (entry < 0) offset = ~entry;
      else sorted[(entries[entry + LAST_OFFSET] as number)++] = offset;
    }
    this.sorted = sorted;
    return sorted;
  }

  /** Yields the row of each bucket that has words, and empties the builder. The rows share one buffer, so use each at once. */
  *take(): Generator<[bucket: number, entries: Buffer]> {
    const { entries, words } = this;
    const offsets = this.sortOffsets();
    // Links the entries of each bucket. The hashes are no longer needed, so their cells hold the links.
    const firstEntries = new Int32Array(BUCKETS);
    for (let entry = ENTRY_CELLS; entry < this.entriesEnd; entry += ENTRY_CELLS) {
      const bucket = (entries[entry + HASH] as number) & (BUCKETS - 1);
      entries[entry + HASH] = firstEntries[bucket] as number;
      firstEntries[bucket] = entry;
    }
    const [row, runs] = [new Bytes(), new Bytes()];
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      row.length = 0;
      for (let entry = firstEntries[bucket]; entry; entry = entries[entry + HASH]) {
        const [start, length] = [
          entries[entry + WORD_START] ?? 0,
          entries[entry + WORD_LENGTH] ?? 0,
        ];
        const end = entries[entry + LAST_OFFSET] as number;
        runs.length = 0;
        addRuns(runs, offsets, end - (entries[entry + COUNT] as number), end);
        addVarint(row, length);
        row.addRange(words.buffer, start, start + length);
        addVarint(row, entries[entry + TAG] as number);
        addVarint(row, runs.length);
        row.addRange(runs.buffer, 0, runs.length);
      }
      if (row.length > 0) yield [bucket, row.buffer.subarray(0, row.length)];
    }
    this.hashTable.fill(0);
    this.entriesEnd = ENTRY_CELLS;
    this.occurrencesEnd = 0;
    words.length = 0;
  }
}
