import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";

/**
 * A file to import, wherever its bytes are kept. It can be read more than once, and from any
 * offset.
 */
export interface InputFile {
  name: string;
  size: number;
  /** The bytes from `start` up to but not including `end`, in pieces of any size. */
  read(start: number, end: number): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export async function fileAtPath(path: string, name = basename(path)): Promise<InputFile> {
  const { size } = await stat(path);
  return {
    name,
    size,
    read: (start, end) => (start < end ? createReadStream(path, { start, end: end - 1 }) : []),
  };
}

export function fileInMemory(name: string, content: string | Uint8Array): InputFile {
  const bytes = Buffer.from(content);
  return { name, size: bytes.length, read: (start, end) => [bytes.subarray(start, end)] };
}

const PIECE_BYTES = 64 * 1024;

/** The file up to `end`, in pieces small enough to keep memory flat. */
export async function* pieces(file: InputFile, end = file.size): AsyncGenerator<Buffer> {
  for await (const bytes of file.read(0, Math.min(end, file.size))) {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }
}

export async function firstBytes(file: InputFile, count: number): Promise<Buffer> {
  const read: Buffer[] = [];
  for await (const piece of pieces(file, count)) read.push(piece);
  return Buffer.concat(read);
}
