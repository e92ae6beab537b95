// Which encoding a fetched file is read in. The file's bytes, the dataset's import settings and
// the server's Content-Type may each name one, and servers often declare a default for every file.

import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import { isRefusal } from "@/lib/base/errors/refusal";
import { type InputFile, pieces } from "@/lib/import/input-file";
import { detectEncoding } from "@/lib/import/read/csv/encoding";
import { kindOfFile } from "@/lib/import/read/file-kind";
import { readSettingsSchema } from "@/lib/import/read/settings";
import { type Concern, recurring } from "../review/concerns";

/** The charsets that Apache, Tomcat and IIS declare by default, whatever the file contains. */
const WESTERN_DEFAULT = /^(iso[-_]?8859[-_]?1|latin-?1|(windows|cp)-?1252)$/;
/** These charsets name no code page, and are ignored: Unicode is detected from the bytes. */
const NO_CODE_PAGE = /^(utf|ucs|(us-?)?ascii|binary)/;

export interface ChosenEncoding {
  /** Undefined leaves it to the import settings, or else to detection. */
  encoding?: string;
  concerns: Concern[];
}

interface Claims {
  /** In the import settings. */
  saved: string | undefined;
  /** As the server declared it. */
  charset: string | undefined;
  /** The code page of earlier editions. */
  usual: string | undefined;
}

function codePageOf(charset: string | undefined): string | undefined {
  if (!charset || NO_CODE_PAGE.test(charset)) return undefined;
  // As in browsers: files that are labelled Latin-1 use the euro sign and quotes of Windows-1252.
  if (WESTERN_DEFAULT.test(charset)) return "windows-1252";
  return readSettingsSchema.safeParse({ encoding: charset }).data?.encoding;
}

async function readsAlike(file: InputFile, one: string, other: string): Promise<boolean> {
  if (one === other || (one === "utf-16" && other.startsWith(one))) return true;
  for await (const piece of pieces(file)) {
    if (isAscii(piece) && !other.startsWith("utf-16") && !one.startsWith("utf-16")) continue;
    if (iconv.decode(piece, one) !== iconv.decode(piece, other)) return false;
  }
  return true;
}

/** Chooses `encoding`, and raises a concern if `other` would give different text. */
async function weigh(file: InputFile, encoding: string, other: string): Promise<ChosenEncoding> {
  if (await readsAlike(file, other, encoding)) return { encoding, concerns: [] };
  const problem = { code: "edition_encoding_disputed", params: { encoding, other } } as const;
  return { encoding, concerns: [recurring(problem, 1, encoding, other)] };
}

export async function chooseEncoding(
  file: InputFile,
  { saved, charset, usual }: Claims,
  signal?: AbortSignal,
): Promise<ChosenEncoding> {
  const declared = codePageOf(charset);
  if ((!saved && !declared && !usual) || (await kindOfFile(file)) !== "csv")
    return { concerns: [] };
  const isDefault = declared === "windows-1252";
  const detected = await detectEncoding(file, undefined, file.size, signal).catch((error) => {
    // Text in a code page can look like damaged UTF-8 by chance. A saved, usual or declared code page
    // overrules that error, but a server's default charset does not.
    if (isRefusal(error) && (saved || usual || !isDefault)) return undefined;
    throw error;
  });
  if (detected?.encoding.startsWith("utf")) {
    return weigh(file, detected.encoding, saved ?? detected.encoding);
  }
  if (saved) return weigh(file, saved, declared && !isDefault ? declared : saved);
  const isSure = detected?.warnings.length === 0;
  if (usual && (!declared || isDefault)) {
    return weigh(file, isSure ? detected.encoding : usual, usual);
  }
  if (!declared || !isDefault || !detected) return { encoding: declared, concerns: [] };
  return isSure
    ? weigh(file, detected.encoding, declared)
    : weigh(file, declared, detected.encoding);
}
