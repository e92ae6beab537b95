const BITS = 32;

function countBits(cell: number): number {
  const pairs = cell - ((cell >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A set of record ids as a bitmap, in which a million ids take 125 kB. `union`, `intersect` and
 * `subtract` change this set and return it.
 */
export class IdSet {
  private cells = new Int32Array(0);

  private grow(length: number): Int32Array {
    if (length > this.cells.length) {
      const larger = new Int32Array(Math.max(length, 4 * this.cells.length));
      larger.set(this.cells);
      this.cells = larger;
    }
    return this.cells;
  }

  /** Adds the ids from `first` to `end - 1`. */
  addRun(first: number, end: number): void {
    const cells = this.grow(Math.ceil(end / BITS));
    for (let id = first; id < end; ) {
      const bit = id & (BITS - 1);
      const count = Math.min(BITS - bit, end - id);
      (cells[(id - bit) / BITS] as number) |= (-1 >>> (BITS - count)) << bit;
      id += count;
    }
  }

  /** Adds the ids of a multirange as PostgreSQL prints it: `{[1,4),[9,10)}`. */
  addRanges(ranges: string): void {
    for (const [, first, end] of ranges.matchAll(/(\d+),(\d+)/g)) {
      this.addRun(Number(first), Number(end));
    }
  }

  has(id: number): boolean {
    return (((this.cells[Math.floor(id / BITS)] ?? 0) >>> (id & (BITS - 1))) & 1) === 1;
  }

  union({ cells: others }: IdSet): this {
    const cells = this.grow(others.length);
    for (let at = 0; at < others.length; at++) (cells[at] as number) |= others[at] as number;
    return this;
  }

  intersect({ cells: others }: IdSet): this {
    const cells = this.cells.fill(0, others.length);
    const shared = Math.min(cells.length, others.length);
    for (let at = 0; at < shared; at++) (cells[at] as number) &= others[at] as number;
    return this;
  }

  subtract({ cells: others }: IdSet): this {
    const { cells } = this;
    const shared = Math.min(cells.length, others.length);
    for (let at = 0; at < shared; at++) (cells[at] as number) &= ~(others[at] as number);
    return this;
  }

  count(): number {
    const { cells } = this;
    let count = 0;
    for (let at = 0; at < cells.length; at++)
      if (cells[at]) count += countBits(cells[at] as number);
    return count;
  }

  /** The ids in order. With `after`, only the ids that come later in that direction. */
  list({
    limit = Number.POSITIVE_INFINITY,
    offset = 0,
    descending = false,
    after,
  }: ListOptions = {}): number[] {
    const { cells } = this;
    const ids: number[] = [];
    let skipped = 0;
    for (let step = 0; step < cells.length && ids.length < limit; step++) {
      const at = descending ? cells.length - 1 - step : step;
      for (let cell = cells[at] as number; cell !== 0 && ids.length < limit; ) {
        const bit = 31 - Math.clz32(descending ? cell : cell & -cell);
        cell ^= 1 << bit;
        const id = at * BITS + bit;
        if (after !== undefined && (descending ? id >= after : id <= after)) continue;
        if (skipped++ >= offset) ids.push(id);
      }
    }
    return ids;
  }

  /** A bitmap that covers `first` to `last`, for PostgreSQL's `get_bit`. Its bit 0 is the id `start`. */
  bitsBetween(first: number, last: number): { start: number; bits: Buffer } {
    const from = Math.floor(first / BITS);
    const cells = this.cells.subarray(from, Math.floor(last / BITS) + 1);
    const bits = Buffer.allocUnsafe(cells.byteLength);
    for (let at = 0; at < cells.length; at++) bits.writeInt32LE(cells[at] as number, 4 * at);
    return { start: from * BITS, bits };
  }
}

interface ListOptions {
  limit?: number;
  offset?: number;
  descending?: boolean;
  after?: number | undefined;
}
