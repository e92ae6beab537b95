// A workbook stores dates, times, codes and amounts all as plain numbers. This module reads each
// cell's number format to turn its number into the text that was meant.

import { readNumber } from "@/lib/model/notation/parse-number";
import type { Archive } from "./archive";

/** What a cell's format says about the meaning of its number. */
export type NumberFormat =
  | { kind: "date" | "time" | "duration" }
  | { kind: "code"; pattern: string }
  | { kind: "number"; unit: string };

export const PLAIN: NumberFormat = { kind: "number", unit: "" };

function builtIn(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if (id === 46) return "[h]:mm";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm";
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy" : "General";
}

function classify(code: string): NumberFormat {
  // Padding such as `_S_k` and quoted text such as `"days"` contain letters that must not be taken
  // for date codes.
  const [shown = ""] = code
    .replace(/"[^"]*"|\\.|([_*].)/g, (all, room) => (room ? "" : all))
    .split(";");
  const bare = shown.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|General|E[-+]|AM\/PM/gi, "");
  if (/[dy]/i.test(bare) || /^[^hs]*m[^hs]*$/i.test(bare)) return { kind: "date" };
  if (/[hs]/i.test(bare)) return { kind: bare.includes("[") ? "duration" : "time" };
  if (bare.includes("%")) return { kind: "number", unit: "%" };
  const literal = shown.replace(/\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|["\\]/g, "$1");
  if (/^0[0# -]*[0#]$/.test(bare.trim())) return { kind: "code", pattern: shown };
  const unit = readNumber(`1 ${literal.replace(/[-#0?,.()\s]/g, "")}`)?.unit ?? "";
  return { kind: "number", unit: unit === "%" ? "" : unit };
}

/** The format of each cell style, by the style's number. */
export async function readFormats(archive: Archive, path?: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  if (path) {
    await archive.read(path, {
      open(name, { numFmtId = "0", formatCode = "" }) {
        if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) section = name;
        if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
        if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
      },
    });
  }
  return ids.map((id) => classify(codes.get(id) ?? builtIn(id)));
}

const DAY = 86_400_000;
const [FIRST_DAY, LAST_DAY] = [-600_000, 2_958_466];
/**
 * A number formatted as a time but larger than this many days is really a date and time, with the
 * date not shown.
 */
const LONGEST_TIME = 366;

function dateOf(serial: number, from1904: boolean): string {
  // Excel counts a 29 February 1900, which never was.
  const epoch = from1904
    ? Date.UTC(1904, 0, 1)
    : Date.UTC(1899, 11, serial < 61 && serial >= 1 ? 31 : 30);
  const moment = new Date(epoch + Math.round(serial * DAY)).toISOString();
  return moment.replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

function timeOf(serial: number): string {
  const rest = new Date(Math.round(serial * DAY) % 3_600_000).toISOString().slice(13, -1);
  const hours = Math.floor(Math.round(serial * DAY) / 3_600_000);
  return String(hours).padStart(2, "0") + rest.replace(".000", "");
}

const PATTERN_PARTS = /"([^"]*)"|\\(.)|\[[^\]]*\]|([0#])/g;

/**
 * The digits as a pattern like `000 00` or `000000"/"0000` shows them. Undefined if they do not fit
 * it.
 */
function codeOf(digits: string, pattern: string): string | undefined {
  const places = [...pattern.matchAll(PATTERN_PARTS)].filter(([, , , place]) => place).length;
  if (!/^\d+$/.test(digits) || digits.length > places) return undefined;
  const padded = [...digits.padStart(places, "0")];
  return pattern.replace(
    PATTERN_PARTS,
    (_, quoted, escaped, place) => (place ? padded.shift() : (quoted ?? escaped)) ?? "",
  );
}

/** The float's shortest spelling, without the noise of arithmetic as in `0.30000000000000004`. */
function digitsOf(written: string): string | undefined {
  if (/^-?[1-9]\d*$/.test(written)) return written;
  const exact = Number(written);
  const shown = Number(exact.toPrecision(15));
  return readNumber(String(shown === Number(exact.toPrecision(12)) ? shown : exact))?.["."];
}

/** A stored number as a cell's text, with its unit if it is still a number. */
export function numberCell(
  written: string,
  format: NumberFormat,
  from1904: boolean,
): [text: string, unit?: string] {
  const serial = Number(written);
  const digits = digitsOf(written);
  if (digits === undefined) return [written];
  const dated = format.kind === "date" || (format.kind === "time" && serial > LONGEST_TIME);
  if (dated && serial > FIRST_DAY && serial < LAST_DAY) {
    // A formula that copies an empty date gives 0, so day zero means no date.
    return [serial === 0 && !from1904 ? "-" : dateOf(serial, from1904)];
  }
  const timed = format.kind === "time" || format.kind === "duration";
  if (timed && serial >= 0 && serial < LAST_DAY) return [timeOf(serial)];
  const code = format.kind === "code" && codeOf(digits, format.pattern);
  if (code) return [code];
  return [digits, format.kind === "number" ? format.unit : ""];
}
