import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { Refusal } from "@/lib/base/errors/refusal";
import { type Manifest, manifestSchema, type Table } from "./manifest";

// An archive is gzip of these sections: its format, the manifest as JSON, each table's rows as COPY
// writes them, and the SHA-256 of all that. A form feed ends each; COPY and JSON both escape it.

const FORMAT = 1;
const END = Buffer.from("\f");
const LINE_LENGTH = 100;
const MANIFEST_LENGTH = 2 ** 28;

type Rows = AsyncIterable<Buffer>;

/** The archive before compression. */
export async function* archiveBytes(
  manifest: Manifest,
  rowsOf: (table: Table) => Promise<Rows>,
): AsyncGenerator<Buffer> {
  async function* content(): AsyncGenerator<Buffer> {
    yield Buffer.from(`datacamp backup ${FORMAT}\n${END}${JSON.stringify(manifest)}\n${END}`);
    for (const table of manifest.tables) {
      yield* await rowsOf(table);
      yield END;
    }
  }
  const hash = createHash("sha256");
  for await (const bytes of content()) {
    hash.update(bytes);
    yield bytes;
  }
  yield Buffer.from(`${hash.digest("hex")}\n${END}`);
}

/** Reads an archive from start to end: `manifest`, a `section` for each table, then `finish`. */
export class ArchiveReader {
  private readonly hash = createHash("sha256");
  private readonly gunzip = createGunzip({ chunkSize: 256 * 1024 });
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly file: string) {
    // A failure reaches us through `chunks`.
    this.chunks = pipeline(createReadStream(file), this.gunzip, () => {})[Symbol.asyncIterator]();
  }

  private damaged(): Refusal {
    return new Refusal("invalid", "backup_damaged", { file: this.file });
  }

  private async more(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      throw error instanceof Error && "syscall" in error ? error : this.damaged();
    }
  }

  async *section(): AsyncGenerator<Buffer> {
    for (let end = -1; end < 0; ) {
      const bytes = this.rest.length > 0 ? this.rest : await this.more();
      if (!bytes) throw this.damaged();
      end = bytes.indexOf(END);
      const taken = end < 0 ? bytes.length : end + END.length;
      this.hash.update(bytes.subarray(0, taken));
      this.rest = bytes.subarray(taken);
      if (end !== 0) yield end < 0 ? bytes : bytes.subarray(0, end);
    }
  }

  async skip(): Promise<void> {
    for await (const _ of this.section());
  }

  private async text(longest: number): Promise<string> {
    const pieces: Buffer[] = [];
    let length = 0;
    for await (const piece of this.section()) {
      pieces.push(piece);
      length += piece.length;
      if (length > longest) throw this.damaged();
    }
    return Buffer.concat(pieces).toString();
  }

  async manifest(): Promise<Manifest> {
    const format = /^datacamp backup (\d+)\n$/.exec(await this.text(LINE_LENGTH))?.[1];
    if (!format) throw this.damaged();
    if (Number(format) > FORMAT) throw new Refusal("invalid", "backup_newer", { file: this.file });
    const json = await this.text(MANIFEST_LENGTH);
    try {
      return manifestSchema.parse(JSON.parse(json));
    } catch {
      throw this.damaged();
    }
  }

  /** Fails unless what was read is exactly what was written. */
  async finish(): Promise<void> {
    const expected = `${this.hash.copy().digest("hex")}\n`;
    const found = await this.text(LINE_LENGTH);
    if (found !== expected || this.rest.length > 0 || (await this.more())) throw this.damaged();
  }

  close(): void {
    this.gunzip.destroy();
  }
}
