import { BAR, Bytes, SPACE } from "../bytes";
import {
  addRuns,
  addVarint,
  BUCKETS,
  EDGES,
  ENDS_VALUE,
  hashOf,
  STARTS_VALUE,
  STATUS_SLOT,
} from "./format";

/** A segment of wider records than these allow is listed in several parts. */
const MOST_OCCURRENCES = 2 ** 23;
const MOST_TERMS = 2 ** 20;
const MOST_WORD_BYTES = 2 ** 24;
/** The records that fill a part may overfill it. */
const FULL = 0.95;

/** The cells of a term, which is a word at a place. */
const [HASH, PLACE, WORD_START, WORD_LENGTH, COUNT, LAST_OFFSET, TERM_CELLS] = [
  0, 1, 2, 3, 4, 5, 6,
];

/** Grows in long steps: pages not yet written take no memory, and outgrown arrays do for a while. */
function withRoom(cells: Int32Array, length: number): Int32Array {
  if (length <= cells.length) return cells;
  const larger = new Int32Array(Math.max(length, 8 * cells.length));
  larger.set(cells);
  return larger;
}

/** Turns records' words into words' records. Typed arrays, since a segment has millions of them. */
export class ListBuilder {
  private readonly words = new Bytes();
  /** A term is named by the index of its first cell. There is none at 0. */
  private terms: Int32Array = new Int32Array(1024 * TERM_CELLS);
  private termsEnd = TERM_CELLS;
  private hashTable = new Int32Array(2048);
  /** For each record its offset, inverted, and then its terms. */
  private occurrences: Int32Array = new Int32Array(4096);
  private occurrencesEnd = 0;
  private sorted: Int32Array = new Int32Array(0);

  get isFull(): boolean {
    const { occurrencesEnd, termsEnd, words } = this;
    const terms = termsEnd / TERM_CELLS / MOST_TERMS;
    return (
      Math.max(occurrencesEnd / MOST_OCCURRENCES, terms, words.length / MOST_WORD_BYTES) > FULL
    );
  }

  /** `line` has the record's status from `start`, and its `_words` after that. Offsets must rise. */
  addRecord(offset: number, line: Buffer, start: number): void {
    this.occurrences = withRoom(this.occurrences, this.occurrencesEnd + line.length);
    this.occurrences[this.occurrencesEnd++] = ~offset;
    let slot = STATUS_SLOT;
    let isOpen = false;
    for (let from = start, at = start; at < line.length; at++) {
      const byte = line[at] as number;
      if (byte > SPACE && byte !== BAR) continue;
      if (at > from) {
        const edges = (line[from - 1] === BAR ? STARTS_VALUE : 0) + (byte === BAR ? ENDS_VALUE : 0);
        this.addWord(offset, line, from, at, slot * EDGES + edges);
      }
      from = at + 1;
      if (byte !== BAR) continue;
      isOpen = !isOpen;
      if (isOpen) slot++;
    }
  }

  private addWord(offset: number, line: Buffer, start: number, end: number, place: number): void {
    const term = this.termOf(line, start, end, place);
    const { terms } = this;
    if (terms[term + LAST_OFFSET] === offset) return;
    terms[term + LAST_OFFSET] = offset;
    (terms[term + COUNT] as number)++;
    this.occurrences[this.occurrencesEnd++] = term;
  }

  private termOf(line: Buffer, start: number, end: number, place: number): number {
    const { terms, hashTable } = this;
    const hash = hashOf(line, start, end);
    const mask = hashTable.length - 1;
    let at = (hash + place) & mask;
    for (let term = hashTable[at]; term; at = (at + 1) & mask, term = hashTable[at]) {
      if (terms[term + HASH] !== hash || terms[term + PLACE] !== place) continue;
      if (terms[term + WORD_LENGTH] !== end - start) continue;
      const { buffer } = this.words;
      const shift = (terms[term + WORD_START] as number) - start;
      let same = start;
      while (same < end && line[same] === buffer[same + shift]) same++;
      if (same === end) return term;
    }
    const term = this.termsEnd;
    this.termsEnd += TERM_CELLS;
    this.terms = withRoom(terms, this.termsEnd);
    this.terms[term + HASH] = hash;
    this.terms[term + PLACE] = place;
    this.terms[term + WORD_START] = this.words.length;
    this.terms[term + WORD_LENGTH] = end - start;
    this.terms[term + COUNT] = 0;
    this.terms[term + LAST_OFFSET] = -1;
    this.words.addRange(line, start, end);
    hashTable[at] = term;
    if (2 * this.termsEnd > hashTable.length * TERM_CELLS) this.growHashTable();
    return term;
  }

  private growHashTable(): void {
    const { terms } = this;
    const table = new Int32Array(2 * this.hashTable.length);
    for (let term = TERM_CELLS; term < this.termsEnd; term += TERM_CELLS) {
      let at = (terms[term + HASH] as number) + (terms[term + PLACE] as number);
      while (table[at & (table.length - 1)]) at++;
      table[at & (table.length - 1)] = term;
    }
    this.hashTable = table;
  }

  /** A counting sort. Afterwards a term's offsets end at its `LAST_OFFSET`. */
  private sortOffsets(): Int32Array {
    const { terms, occurrences } = this;
    const sorted = withRoom(this.sorted, occurrences.length);
    for (let term = TERM_CELLS, start = 0; term < this.termsEnd; term += TERM_CELLS) {
      terms[term + LAST_OFFSET] = start;
      start += terms[term + COUNT] as number;
    }
    for (let at = 0, offset = 0; at < this.occurrencesEnd; at++) {
      const term = occurrences[at] as number;
      if (term < 0) offset = ~term;
      else sorted[(terms[term + LAST_OFFSET] as number)++] = offset;
    }
    this.sorted = sorted;
    return sorted;
  }

  /** The row of each bucket that has words, valid until the next. Leaves the builder empty. */
  *take(): Generator<[bucket: number, entries: Buffer]> {
    const { terms, words } = this;
    const offsets = this.sortOffsets();
    // A bucket's terms are chained through the cells of their hashes.
    const firstTerms = new Int32Array(BUCKETS);
    for (let term = TERM_CELLS; term < this.termsEnd; term += TERM_CELLS) {
      const bucket = (terms[term + HASH] as number) & (BUCKETS - 1);
      terms[term + HASH] = firstTerms[bucket] as number;
      firstTerms[bucket] = term;
    }
    const [row, runs] = [new Bytes(), new Bytes()];
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      row.length = 0;
      for (let term = firstTerms[bucket]; term; term = terms[term + HASH]) {
        const [start, length] = [terms[term + WORD_START] ?? 0, terms[term + WORD_LENGTH] ?? 0];
        const end = terms[term + LAST_OFFSET] as number;
        runs.length = 0;
        addRuns(runs, offsets, end - (terms[term + COUNT] as number), end);
        addVarint(row, length);
        row.addRange(words.buffer, start, start + length);
        addVarint(row, terms[term + PLACE] as number);
        addVarint(row, runs.length);
        row.addRange(runs.buffer, 0, runs.length);
      }
      if (row.length > 0) yield [bucket, row.buffer.subarray(0, row.length)];
    }
    this.hashTable.fill(0);
    this.termsEnd = TERM_CELLS;
    this.occurrencesEnd = 0;
    words.length = 0;
  }
}
