import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { SQL } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Dataset } from "@/lib/dictionary/types";
import type { Value } from "@/lib/values/types";
import { statement } from "./run";
import { Vocabulary } from "./vocabulary";

/** Text leaves the JavaScript heap in pieces this long, before the collector has to move it. */
const PIECE_LENGTH = 64_000;
/** Each COPY leaves up to half a megabyte of pages empty, so it must be worth many times that. */
const COPY_BYTES = 12_000_000;

const NEEDS_ESCAPE = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

export function copyText(value: Value | number | undefined): string {
  if (value === null || value === undefined) return "\\N";
  const text = String(value);
  return NEEDS_ESCAPE.test(text)
    ? text.replace(/[\\\t\n\r]/g, (mark) => ESCAPES[mark] ?? "")
    : text;
}

/** Sends lines to a COPY statement. PostgreSQL stores one portion while the next is gathered. */
export class CopyIn {
  /** Takes the words of the lines, and is saved along with them. */
  readonly vocabulary = new Vocabulary();
  private text = "";
  private pieces: Buffer[] = [];
  private bytes = 0;
  private storing = Promise.resolve();

  constructor(
    private readonly tx: Transaction,
    private readonly dataset: Dataset,
    private readonly copy: SQL,
  ) {}

  /** Returns whether it is time to `send`. */
  add(line: string): boolean {
    this.text += `${line}\n`;
    if (this.text.length >= PIECE_LENGTH) this.endPiece();
    return this.bytes >= COPY_BYTES;
  }

  private endPiece(): void {
    const piece = Buffer.from(this.text);
    this.pieces.push(piece);
    this.bytes += piece.length;
    this.text = "";
  }

  /** Starts to store what was added. Until `sent`, nothing else may use the transaction. */
  async send(): Promise<void> {
    this.endPiece();
    const bytes = Buffer.concat(this.pieces.splice(0));
    this.bytes = 0;
    await this.sent();
    if (bytes.length === 0) return;
    await this.vocabulary.save(this.tx, this.dataset);
    this.storing = pipeline(Readable.from([bytes]), await statement(this.tx, this.copy).writable());
    // A failure is met in `sent`; until then it must not count as unhandled.
    this.storing.catch(() => {});
  }

  sent(): Promise<void> {
    return this.storing;
  }
}
