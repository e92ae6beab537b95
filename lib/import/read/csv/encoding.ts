// Detects a text file's encoding: Unicode if the bytes show it, and otherwise the code page in
// which its accented words look most like a real language.

import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { firstBytes, type InputFile, pieces } from "../../input-file";
import { quotable } from "../grid";
import { fitLanguages } from "../languages";
import { unreadable, type Warning, warning } from "../settings";

/**
 * The code pages that can be detected, each with a penalty in log-likelihood for being rarer than
 * the first.
 */
const CODE_PAGES: Record<string, number> = {
  "windows-1250": 0,
  "windows-1252": 0.5,
  "iso-8859-2": 1.5,
  "windows-1251": 6,
  cp852: 7,
  cp850: 8,
  macintosh: 8,
  maccenteuro: 9,
};
/**
 * If the best code page leads by this much in log-likelihood (about 55 to 1), no warning is given.
 */
const CLEAR_LEAD = 4;
const EVIDENCE_LENGTH = 60_000;
const ACCENTED_WORD = /(?:[a-z]{1,20}|\d)?[\x80-\xff][a-z\x80-\xff]{0,60}\d?/gi;

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
export function unicodeOf(start: Buffer): string | undefined {
  const mark = start.toString("hex", 0, 4);
  if (mark.startsWith("efbbbf")) return "utf-8";
  if (mark === "fffe0000") return "utf-32le";
  if (mark === "0000feff") return "utf-32be";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.max(even, odd) <= start.length / 16 || Math.min(even, odd) * 8 > even + odd) {
    return undefined;
  }
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Pieces that end on an ASCII byte, so that none cuts a UTF-8 character in two. */
async function* wholeCharacters(file: InputFile, end: number): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of pieces(file, end)) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    let cut = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    if (cut === 0)
      cut = Math.max(
        1,
        bytes.findLastIndex((byte) => byte >= 0xc0),
      );
    rest = bytes.subarray(cut);
    yield bytes.subarray(0, cut);
  }
  if (end >= file.size) yield rest;
}

/**
 * Collects the distinct accented words of the parts that are not valid UTF-8, as raw bytes, and
 * counts the signs for and against UTF-8.
 */
async function gatherEvidence(file: InputFile, end: number, signal?: AbortSignal) {
  const words = new Set<string>();
  const counts = { valid: 0, invalid: 0, offset: 0, firstInvalid: 0, length: 0 };
  for await (const bytes of wholeCharacters(file, end)) {
    signal?.throwIfAborted();
    if (isUtf8(bytes)) counts.valid += isAscii(bytes) ? 0 : 10;
    else {
      for (const { 0: word, index } of bytes.toString("latin1").matchAll(ACCENTED_WORD)) {
        if (isUtf8(Buffer.from(word, "latin1"))) {
          // Two Slovak capitals in a code page can form a valid UTF-8 character by chance, but
          // hardly a Latin or Cyrillic letter or a punctuation mark. So only those count for UTF-8.
          if (/[\xc2-\xc5\xd0\xd1\xe2]/.test(word)) counts.valid++;
        } else if (counts.invalid++ === 0) counts.firstInvalid = counts.offset + index;
        if (!words.has(word)) counts.length += word.length;
        words.add(word);
      }
      if (counts.length + counts.invalid > EVIDENCE_LENGTH) break;
    }
    counts.offset += bytes.length;
  }
  return { ...counts, words: Buffer.from([...words].join(" "), "latin1") };
}

async function lineAt(file: InputFile, offset: number): Promise<number> {
  let [feeds, returns] = [0, 0];
  for await (const piece of pieces(file, offset)) {
    const text = piece.toString("latin1");
    feeds += text.split("\n").length - 1;
    returns += text.split("\r").length - 1;
  }
  return (feeds || returns) + 1;
}

interface Detected {
  encoding: string;
  warnings: Warning[];
}

function likeliestCodePage(words: Buffer): Detected {
  const [best, ...others] = Object.entries(CODE_PAGES)
    .map(([encoding, handicap]) => {
      const text = iconv.decode(words, encoding);
      const [{ odds = 0, characters = 0 } = {}] = fitLanguages(text);
      return { encoding, text, odds: odds - handicap, characters };
    })
    .sort((a, b) => b.odds - a.odds);
  if (!best) throw new Error("There are no code pages.");
  const { encoding } = best;
  const rival = others.find(({ text }) => text !== best.text) ?? best;
  const senseless = best.odds / best.characters < -6;
  if (best.odds - rival.odds >= CLEAR_LEAD && !senseless) return { encoding, warnings: [] };
  const [ours, theirs] = [best.text.split(" "), rival.text.split(" ")];
  const value = quotable(ours.find((word, at) => word !== theirs[at]) ?? best.text);
  const params = { encoding, other: rival.encoding, value, setting: "encoding" } as const;
  return { encoding, warnings: [warning("encoding_doubt", params)] };
}

/** Looks at the bytes before `end`. Valid UTF-8 is always UTF-8. */
export async function detectEncoding(
  file: InputFile,
  given: string | undefined,
  end: number,
  signal?: AbortSignal,
): Promise<Detected> {
  const marked = unicodeOf(await firstBytes(file, 4096));
  const known = given === "utf-16" && marked?.startsWith(given) ? marked : (given ?? marked);
  if (known && known !== "utf-8") return { encoding: known, warnings: [] };
  const { valid, invalid, firstInvalid, words } = await gatherEvidence(file, end, signal);
  if (invalid === 0) return { encoding: "utf-8", warnings: [] };
  if (!known && valid < Math.min(invalid, 2 + invalid / 20)) return likeliestCodePage(words);
  const line = await lineAt(file, firstInvalid);
  throw given
    ? unreadable("encoding_wrong", { line, encoding: given, setting: "encoding" })
    : unreadable("encoding_mixed", { line });
}
