// biome-ignore-all lint/suspicious/noControlCharactersInRegex: binary formats start with them
import { LIMITS } from "@/lib/base/limits";
import { firstBytes, type InputFile } from "../input-file";
import { unicodeOf } from "./csv/encoding";
import { pastLimit, unreadable } from "./settings";

/** Formats by their first bytes, read as Latin-1. A file's extension is often wrong. */
const SIGNATURES: [RegExp, string][] = [
  [/^%PDF-/, "PDF"],
  [/^\x1f\x8b/, "gzip"],
  [/^BZh\d1AY/, "bzip2"],
  [/^\xfd7zXZ/, "xz"],
  [/^7z\xbc\xaf/, "7z"],
  [/^Rar!\x1a/, "RAR"],
  [/^PAR1\x15/, "Parquet"],
  [/^SQLite format 3\0/, "SQLite"],
  [/^\x89PNG/, "PNG"],
  [/^\xff\xd8\xff/, "JPEG"],
  [/^GIF8[79]a/, "GIF"],
  [/^\{\\rtf/, "RTF"],
  [/^[\x03\x30\x83].[\x01-\x0c][\x01-\x1f].{3}\0/s, "dBase (.dbf)"],
];

const MARKUP: [RegExp, string][] = [
  [/^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|table|head|body|meta|style|div)[\s>]/i, "HTML"],
  [/^MIME-Version:/, "MHTML"],
  [/^\s*<(\?xml|[\w:]+( [^>]*)?>\s*<)/, "XML"],
  [/^\s*(\[\s*)?\{\s*("[^"\n]*"\s*:|\})|^\s*\[\s*(\[|\]\s*$|".*"\s*\])/, "JSON"],
];

/** Tells a workbook from a text file. Any other format is refused with an error that names it. */
export async function kindOfFile(file: InputFile): Promise<"csv" | "xlsx"> {
  if (file.size > LIMITS.uploadBytes) throw pastLimit("file_too_large", LIMITS.uploadBytes);
  const bytes = await firstBytes(file, 4096);
  const start = bytes.toString("latin1");
  if (/^PK(\x03\x04|\x05\x06)/.test(start)) return "xlsx";
  if (start.startsWith("\xd0\xcf\x11\xe0")) throw unreadable("file_old_excel");
  const unicode = unicodeOf(bytes);
  const text = unicode ? start.replace(/^[\0\xef\xbb\xbf\xfe\xff]+|\0/g, "") : start;
  const [, format] =
    SIGNATURES.find(([signature]) => signature.test(start)) ??
    MARKUP.find(([opening]) => opening.test(text)) ??
    [];
  if (format) throw unreadable("file_format_unsupported", { format });
  const controls = start.replace(/\0+$/, "").match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (!unicode && controls > 2 + bytes.length / 50) throw unreadable("file_not_text");
  return "csv";
}
