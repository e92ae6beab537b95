import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";

/** A file's bytes, wherever they are kept. They are read more than once, and not only in order. */
export interface FileSource {
  name: string;
  size: number;
  /** From `start` up to, but without, `end`, in pieces of any size. */
  read(start: number, end: number): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export async function pathSource(path: string, name = basename(path)): Promise<FileSource> {
  const { size } = await stat(path);
  return {
    name,
    size,
    read: (start, end) => (start < end ? createReadStream(path, { start, end: end - 1 }) : []),
  };
}

export function memorySource(name: string, content: string | Uint8Array): FileSource {
  const bytes = Buffer.from(content);
  return { name, size: bytes.length, read: (start, end) => [bytes.subarray(start, end)] };
}

const PIECE_BYTES = 64 * 1024;

/** The file up to `end`, in pieces small enough to keep memory flat. */
export async function* pieces(source: FileSource, end = source.size): AsyncGenerator<Buffer> {
  for await (const bytes of source.read(0, Math.min(end, source.size))) {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }
}

export async function firstBytes(source: FileSource, count: number): Promise<Buffer> {
  const read: Buffer[] = [];
  for await (const piece of pieces(source, count)) read.push(piece);
  return Buffer.concat(read);
}
