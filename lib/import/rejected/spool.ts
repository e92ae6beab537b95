import { createReadStream } from "node:fs";
import { appendFile, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explainDiskFull } from "@/lib/base/errors/no-space";
import type { RejectedRow } from "../run/convert";

/**
 * Holds rejected rows in a temporary file. They turn up while the import's transaction is busy with
 * a COPY, and there may be too many for memory.
 */
export class RejectedSpool {
  private folder: string | undefined;
  /** The offset in the file at which each chunk of rows ends. */
  private readonly ends: number[] = [];

  get isEmpty(): boolean {
    return this.ends.length === 0;
  }

  async add(rows: RejectedRow[]): Promise<void> {
    const bytes = Buffer.from(JSON.stringify(rows));
    try {
      this.folder ??= await mkdtemp(join(tmpdir(), "datacamp-"));
      await appendFile(join(this.folder, "rejected"), bytes);
    } catch (error) {
      throw explainDiskFull(error, tmpdir());
    }
    this.ends.push((this.ends.at(-1) ?? 0) + bytes.length);
  }

  /** Yields the rows in the chunks in which they were added. */
  async *rows(): AsyncGenerator<RejectedRow[]> {
    for (const [at, end] of this.ends.entries()) {
      const range = { start: this.ends[at - 1] ?? 0, end: end - 1 };
      const pieces = await createReadStream(join(this.folder ?? "", "rejected"), range).toArray();
      yield JSON.parse(Buffer.concat(pieces).toString());
    }
  }

  async remove(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true });
  }
}

export async function withRejectedSpool<Result>(
  work: (spool: RejectedSpool) => Promise<Result>,
): Promise<Result> {
  const spool = new RejectedSpool();
  return work(spool).finally(() => spool.remove());
}
