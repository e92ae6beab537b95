import { Readable } from "node:stream";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import { isRefusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import type { InputFile } from "../../input-file";
import { pastLimit, unreadable } from "../settings";

/**
 * An XML node longer than this cannot hold a value within the size limit, however it is escaped.
 */
const LONGEST_NODE = 16 * LIMITS.valueBytes;

class InputFileReader extends yauzl.RandomAccessReader {
  constructor(private readonly file: InputFile) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.file.read(start, end), { objectMode: false });
  }
}

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/**
 * Reports an error of the zip, XML or text decoders as a damaged workbook. Errors of the system or
 * the database have codes of their own, and are passed on.
 */
function asDamage(error: unknown): unknown {
  const code = error instanceof Error && "code" in error ? String(error.code) : "Z_";
  return isRefusal(error) || !/^Z_|ENCODING/.test(code) ? error : unreadable("workbook_damaged");
}

/** A workbook's zip file, whose entries ("parts") are XML documents. */
export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly entries: Map<string, yauzl.Entry>,
  ) {}

  static async open(file: InputFile): Promise<Archive> {
    if (file.size > LIMITS.workbookBytes) {
      throw pastLimit("workbook_too_large", LIMITS.workbookBytes);
    }
    const entries = new Map<string, yauzl.Entry>();
    let unpacked = 0;
    try {
      const reader = new InputFileReader(file);
      const options = { autoClose: false };
      const zip = await yauzl.fromRandomAccessReaderPromise(reader, file.size, options);
      for await (const entry of zip.eachEntry()) {
        entries.set(entry.fileName.toLowerCase(), entry);
        // yauzl fails a part that unpacks to more than it declares.
        unpacked += entry.uncompressedSize;
        if (unpacked > LIMITS.workbookUnpackedBytes) {
          throw pastLimit("workbook_unpacks_too_large", LIMITS.workbookUnpackedBytes);
        }
      }
      return new Archive(zip, entries);
    } catch (error) {
      throw asDamage(error);
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Parses a part as a stream. After each piece it yields the share of the part that is done. */
  async *parse(path: string, handlers: XmlHandlers): AsyncGenerator<number> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw unreadable("workbook_damaged");
    const parser = new SaxesParser({ position: false, xmlns: false });
    let [done, sinceTag] = [0, 0];
    parser.on("opentag", ({ name, attributes }) => {
      sinceTag = 0;
      handlers.open?.(local(name), attributes);
    });
    parser.on("closetag", ({ name }) => handlers.close?.(local(name)));
    parser.on("text", (text) => handlers.text?.(text));
    parser.on("cdata", (text) => handlers.text?.(text));
    const decoder = new TextDecoder("utf-8", { fatal: true });
    try {
      for await (const piece of await this.zip.openReadStreamPromise(entry)) {
        done += piece.length;
        sinceTag += piece.length;
        if (sinceTag > LONGEST_NODE) throw pastLimit("value_too_large", LIMITS.valueBytes);
        parser.write(decoder.decode(piece, { stream: true }));
        yield done / entry.uncompressedSize;
      }
      parser.close();
    } catch (error) {
      throw asDamage(error);
    }
  }

  async read(path: string, handlers: XmlHandlers): Promise<void> {
    for await (const _ of this.parse(path, handlers));
  }
}
