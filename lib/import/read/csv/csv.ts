import iconv from "iconv-lite";
import { type InputFile, pieces } from "../../input-file";
import type { Grid, Pass, Row } from "../grid";
import { type ReadSettings, unreadable } from "../settings";
import { RowParser } from "./csv-rows";
import { detectDelimiter } from "./delimiter";
import { detectEncoding } from "./encoding";

const START_BYTES = 128 * 1024;
const DECLARED_DELIMITER = /^"?sep=([^"\r\n])"?[,;\t]* *(?=[\r\n]|$)/i;
/**
 * Reads the delimiter from the header of a file of rejected rows, whose rows may be too few and too
 * uneven for detection.
 */
const OWN_DELIMITER = /^"?_line"?([,;\t|])/;
const UNDECODABLE = "\ufffd";
/** NUL and Ctrl-Z, which DOS and some databases put after the last line. */
const END_MARKS = [0, 0x1a];

/** The file as pieces of UTF-8 without a byte-order mark. */
async function* decoded(file: InputFile, encoding: string, pass?: Pass): AsyncGenerator<Buffer> {
  const decoder = encoding === "utf-8" ? undefined : iconv.getDecoder(encoding);
  let done = 0;
  let half = "";
  for await (const piece of pieces(file)) {
    let bytes = piece;
    if (decoder) {
      // A piece may end between the two halves of a UTF-16 character.
      const text = half + decoder.write(piece);
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      bytes = Buffer.from(half ? text.slice(0, -1) : text);
    }
    while (done === 0 && bytes.toString("utf8", 0, 3) === "\ufeff") bytes = bytes.subarray(3);
    done += piece.length;
    if (done === file.size) {
      if (encoding.startsWith("utf-16") && done % 2) throw unreadable("file_cut_off");
      bytes = bytes.subarray(0, bytes.findLastIndex((byte) => !END_MARKS.includes(byte)) + 1);
    }
    yield bytes;
    pass?.progress(done / file.size);
  }
}

async function startOf(file: InputFile, encoding: string): Promise<string> {
  const start: Buffer[] = [];
  let length = 0;
  for await (const bytes of decoded(file, encoding)) {
    start.push(bytes);
    length += bytes.length;
    if (length > START_BYTES) break;
  }
  return Buffer.concat(start).toString();
}

/** Detects the encoding and delimiter. Only the bytes before `end` are used for the encoding. */
export async function openCsv(
  file: InputFile,
  settings: ReadSettings,
  end: number,
  signal?: AbortSignal,
): Promise<Grid> {
  const { encoding, warnings } = await detectEncoding(file, settings.encoding, end, signal);
  const start = await startOf(file, encoding);
  const declared = DECLARED_DELIMITER.exec(start)?.[1];
  const known = settings.delimiter ?? declared ?? OWN_DELIMITER.exec(start)?.[1];
  const { delimiter, warnings: doubts } = known
    ? { delimiter: known, warnings: [] }
    : detectDelimiter(start, Buffer.byteLength(start) <= START_BYTES);

  async function* rows(pass?: Pass): AsyncGenerator<Row[]> {
    const parser = new RowParser(delimiter);
    const checked = (taken: Row[]) => {
      if (declared && taken[0]?.line === 1) taken[0].cells = [];
      return taken;
    };
    for await (const bytes of decoded(file, encoding, pass)) {
      const broken = encoding.startsWith("utf") ? -1 : bytes.indexOf(UNDECODABLE);
      yield checked(parser.feed(broken < 0 ? bytes : bytes.subarray(0, broken + 3)));
      if (broken < 0) continue;
      yield checked(parser.flush());
      const line = parser.line;
      throw unreadable("encoding_wrong", { line, encoding, setting: "encoding" });
    }
    yield checked(parser.feed());
  }

  const found = { encoding, delimiter };
  return { format: "csv", settings: found, sheets: [], warnings: [...warnings, ...doubts], rows };
}
