/** A buffer that grows as it is written. A million records make too much garbage as strings. */
export class Bytes {
  buffer: Buffer = Buffer.allocUnsafe(256);
  length = 0;

  /** Makes room for so many more bytes, and returns the buffer to write them to. */
  reserve(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.length + count, 2 * this.buffer.length));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  addText(text: string): void {
    this.length += this.reserve(3 * text.length).write(text, this.length);
  }

  addRange(source: Uint8Array, start: number, end: number): void {
    const buffer = this.reserve(end - start);
    for (let at = start; at < end; at++) buffer[this.length++] = source[at] as number;
  }

  /** A copy of what was written, after which writing starts over. */
  take(): Buffer {
    const taken = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  text(start = 0, end = this.length): string {
    return this.buffer.toString("utf8", start, end);
  }
}

export const SPACE = 0x20;
export const BAR = 0x7c;
