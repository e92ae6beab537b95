import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { SQL } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";
import { Bytes } from "../sql/bytes";
import { wordWriter } from "../sql/record-words";
import { statement } from "../sql/run";

/**
 * How much one COPY sends. Each leaves up to half a megabyte of table pages empty, so it must be
 * much larger than that.
 */
const COPY_BYTES = 12_000_000;

const [TAB, NEW_LINE, BACKSLASH, SURROGATES] = [0x09, 0x0a, 0x5c, 0xd800];
const NULL = Buffer.from("\\N");
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/**
 * Writes text as UTF-8, or returns false if it needs escaping or has unusual characters. For short
 * values this loop is faster than `Buffer.write`.
 */
function addPlainText(out: Bytes, text: string): boolean {
  const buffer = out.reserve(3 * text.length);
  let end = out.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x20 || unit === BACKSLASH || unit >= SURROGATES) return false;
    if (unit < 0x80) buffer[end++] = unit;
    else {
      if (unit >= 0x800) buffer[end++] = 0xe0 | (unit >> 12);
      buffer[end++] = unit < 0x800 ? 0xc0 | (unit >> 6) : 0x80 | ((unit >> 6) & 0x3f);
      buffer[end++] = 0x80 | (unit & 0x3f);
    }
  }
  out.length = end;
  return true;
}

/** Sends lines to a COPY statement. PostgreSQL stores one portion while the next is gathered. */
export class CopyIn {
  private readonly writeWords: ReturnType<typeof wordWriter>;
  private lines = new Bytes();
  private spare = new Bytes();
  private storing = Promise.resolve();

  constructor(
    private readonly tx: Transaction,
    fields: readonly Field[],
    private readonly copy: SQL,
  ) {
    this.writeWords = wordWriter(fields);
  }

  /** Missing values are empty. */
  addCells(values: readonly Value[], count = values.length): this {
    const { lines } = this;
    for (let at = 0; at < count; at++) {
      const value = values[at] ?? null;
      if (value === null) lines.addRange(NULL, 0, NULL.length);
      else if (!addPlainText(lines, value)) {
        lines.addText(value.replace(/[\\\t\n\r]/g, (mark) => ESCAPES[mark] ?? ""));
      }
      lines.addByte(TAB);
    }
    return this;
  }

  /** The `_words` cell of a record with these values. */
  addWords(values: readonly Value[]): this {
    this.writeWords(this.lines, values);
    this.lines.addByte(TAB);
    return this;
  }

  /** Returns whether it is time to `send`. */
  endLine(): boolean {
    const { buffer, length } = this.lines;
    buffer[length - 1] = NEW_LINE;
    return length >= COPY_BYTES;
  }

  /** Starts to store what was added. Until `sent`, nothing else may use the transaction. */
  async send(): Promise<void> {
    await this.sent();
    const bytes = this.lines.buffer.subarray(0, this.lines.length);
    if (bytes.length === 0) return;
    [this.lines, this.spare] = [this.spare, this.lines];
    this.lines.length = 0;
    this.storing = pipeline(Readable.from([bytes]), await statement(this.tx, this.copy).writable());
    // `sent` reports a failure later. Until then it must not count as an unhandled rejection.
    this.storing.catch(() => {});
  }

  sent(): Promise<void> {
    return this.storing;
  }
}
