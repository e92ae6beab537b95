import { Bytes, SPACE } from "./bytes";

/** Short enough that PostgreSQL stores a row uncompressed, and scans it at full speed. */
const ROW_LENGTH = 1500;
/** Most changes have a few words. The table grows by this much when it is half full, up to a limit. */
const FIRST_SLOTS = 2 ** 10;
const GROWTH = 2 ** 5;
const MOST_SLOTS = 2 ** 20;
const MOST_BYTES = 8_000_000;

/** Gathers words into rows, leaving out those that it still remembers. */
export class WordPile {
  /** The remembered words, each between spaces. */
  private readonly words = new Bytes();
  /** A hash table of their places. */
  private slots = new Int32Array(FIRST_SLOTS);
  private count = 0;
  /** The space after which the words are in no row yet. */
  private cutAt = 0;
  private readonly rows: string[] = [];

  constructor() {
    this.words.addByte(SPACE);
  }

  add(source: Uint8Array, start: number, end: number, hash: number): void {
    const { words, slots } = this;
    const { buffer } = words;
    let slot = hash & (slots.length - 1);
    for (let place = slots[slot]; place; place = slots[slot]) {
      let at = start;
      while (at < end && source[at] === buffer[place + at - start]) at++;
      if (at === end && buffer[place + at - start] === SPACE) return;
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = words.length;
    words.addRange(source, start, end);
    words.addByte(SPACE);
    if (words.length - this.cutAt > ROW_LENGTH) this.endRow();
    if (++this.count * 2 > slots.length || words.length > MOST_BYTES) this.forget();
  }

  private endRow(): void {
    const lastSpace = this.words.length - 1;
    if (lastSpace > this.cutAt) this.rows.push(this.words.text(this.cutAt));
    this.cutAt = lastSpace;
  }

  private forget(): void {
    this.endRow();
    this.slots = new Int32Array(Math.min(MOST_SLOTS, this.slots.length * GROWTH));
    this.words.length = 1;
    this.cutAt = 0;
    this.count = 0;
  }

  /** The rows of the words added since the last call. */
  take(): string[] {
    this.endRow();
    return this.rows.splice(0);
  }
}
