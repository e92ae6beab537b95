const BITS = 32;

function bitsIn(cell: number): number {
  const pairs = cell - ((cell >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Record ids as one bit each, which makes a million of them 125 kB. */
export class IdSet {
  private cells = new Int32Array(0);

  private reach(length: number): Int32Array {
    if (length > this.cells.length) {
      const larger = new Int32Array(Math.max(length, 4 * this.cells.length));
      larger.set(this.cells);
      this.cells = larger;
    }
    return this.cells;
  }

  /** From `first` up to, but without, `end`. */
  addRun(first: number, end: number): void {
    const cells = this.reach(Math.ceil(end / BITS));
    for (let id = first; id < end; ) {
      const bit = id & (BITS - 1);
      const count = Math.min(BITS - bit, end - id);
      (cells[(id - bit) / BITS] as number) |= (-1 >>> (BITS - count)) << bit;
      id += count;
    }
  }

  /** Takes a multirange as PostgreSQL prints it: `{[1,4),[9,10)}`. */
  addRanges(ranges: string): void {
    for (const [, first, end] of ranges.matchAll(/(\d+),(\d+)/g)) {
      this.addRun(Number(first), Number(end));
    }
  }

  has(id: number): boolean {
    return (((this.cells[Math.floor(id / BITS)] ?? 0) >>> (id & (BITS - 1))) & 1) === 1;
  }

  add({ cells: others }: IdSet): this {
    const cells = this.reach(others.length);
    for (let at = 0; at < others.length; at++) (cells[at] as number) |= others[at] as number;
    return this;
  }

  keep({ cells: others }: IdSet): this {
    const cells = this.cells.fill(0, others.length);
    const shared = Math.min(cells.length, others.length);
    for (let at = 0; at < shared; at++) (cells[at] as number) &= others[at] as number;
    return this;
  }

  remove({ cells: others }: IdSet): this {
    const { cells } = this;
    const shared = Math.min(cells.length, others.length);
    for (let at = 0; at < shared; at++) (cells[at] as number) &= ~(others[at] as number);
    return this;
  }

  count(): number {
    const { cells } = this;
    let count = 0;
    for (let at = 0; at < cells.length; at++) if (cells[at]) count += bitsIn(cells[at] as number);
    return count;
  }

  /** Rising, or falling. With `after`, only the ids that come later in that direction. */
  list({
    limit = Number.POSITIVE_INFINITY,
    offset = 0,
    falling = false,
    after,
  }: Part = {}): number[] {
    const { cells } = this;
    const ids: number[] = [];
    let skipped = 0;
    for (let step = 0; step < cells.length && ids.length < limit; step++) {
      const at = falling ? cells.length - 1 - step : step;
      for (let cell = cells[at] as number; cell !== 0 && ids.length < limit; ) {
        const bit = 31 - Math.clz32(falling ? cell : cell & -cell);
        cell ^= 1 << bit;
        const id = at * BITS + bit;
        if (after !== undefined && (falling ? id >= after : id <= after)) continue;
        if (skipped++ >= offset) ids.push(id);
      }
    }
    return ids;
  }

  /** The bits from the id `start` on, as PostgreSQL's `get_bit` numbers them. */
  bitsBetween(first: number, last: number): { start: number; bits: Buffer } {
    const from = Math.floor(first / BITS);
    const cells = this.cells.subarray(from, Math.floor(last / BITS) + 1);
    const bits = Buffer.allocUnsafe(cells.byteLength);
    for (let at = 0; at < cells.length; at++) bits.writeInt32LE(cells[at] as number, 4 * at);
    return { start: from * BITS, bits };
  }
}

interface Part {
  limit?: number;
  offset?: number;
  falling?: boolean;
  after?: number | undefined;
}
