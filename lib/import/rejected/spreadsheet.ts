// A spreadsheet rewrites cells that nobody touched: `007` becomes 7, and `01/02/2020` a day in its
// own date order. The import still has each row as it was, so such cells are recognised and put back.

import type { Problem } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import { MIDNIGHT, readDate } from "@/lib/model/notation/parse-date";
import { readNumber } from "@/lib/model/notation/parse-number";
import { DATE_ORDERS, DECIMAL_MARKS, type DecimalMark, parseValue } from "@/lib/model/values/parse";
import { unitSymbol } from "@/lib/model/values/units";
import type { LayoutColumn } from "./layout";

/** A cell of the mended file. */
export interface SavedCell {
  text: string;
  /** From a workbook, whose numbers and dates are values and no longer text. */
  typed: boolean;
  /** Set where a workbook stores a number, as in `Row.units`. */
  unit: string | undefined;
}

/** The General format shows about ten digits, so a fraction this long may have been rounded. */
const DIGITS_SHOWN = 9;
const DIGITS_KEPT = 15;

/** Without the zeros at the end of its fraction. */
const plain = (stored: string): string => stored.replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");

/**
 * Whether `saved` is `exact` after a spreadsheet rounded it. `text` is how the spreadsheet wrote
 * it.
 */
function lostDigits(exact: string, saved: string, text: string): boolean {
  const [mantissa = "", exponent] = text.split(/e(?=[-+]?\d)/i);
  const written = mantissa.replace(/\D/g, "").replace(/^0+/, "");
  const shortened =
    exponent !== undefined || (written.length >= DIGITS_SHOWN && saved.includes("."));
  const roundsTo = (digits: number) => Number(Number(exact).toPrecision(digits)) === Number(saved);
  if (shortened) return written !== "" && roundsTo(Math.min(written.length, DIGITS_KEPT));
  // A spreadsheet keeps 15 digits of a long whole number, cut off or rounded, and fills the rest
  // with zeros.
  if (!/^\d{15}0+$/.test(saved) || exact.length !== saved.length) return false;
  return exact.startsWith(saved.slice(0, DIGITS_KEPT)) || roundsTo(DIGITS_KEPT);
}

function sameNumber(original: string, { text, unit }: SavedCell): boolean {
  const [before, after] = [readNumber(original), readNumber(text)];
  if (!before || !after) return false;
  if (after.unit && unitSymbol(after.unit) !== unitSymbol(before.unit ?? "")) return false;
  return DECIMAL_MARKS.some((mark) => {
    const [exact, saved] = [before[mark], unit === undefined ? after[mark] : text];
    if (exact === undefined || saved === undefined) return false;
    return plain(exact) === plain(saved) || lostDigits(exact, saved, text);
  });
}

function sameDate(original: string, { text, typed }: SavedCell): boolean {
  const [before, after] = [readDate(original), readDate(text)];
  if (!before || !after) return false;
  const [time, saved] = [before.time ?? MIDNIGHT, after.time ?? MIDNIGHT];
  // A spreadsheet saves a time to CSV as it shows it, which is without seconds.
  const cut =
    !typed && !/:\d\d:/.test(text) && after.time && saved.slice(0, 5) === time.slice(0, 5);
  if ((saved !== time && !cut) || before.offset !== after.offset) return false;
  // A spreadsheet never changes a date to year-first order in a CSV. So a person did, and it is a
  // correction.
  if (!typed && before.separator && /^\d{4}/.test(text)) return false;
  return DATE_ORDERS.some((order) => before[order] !== undefined && before[order] === after[order]);
}

/**
 * Whether a spreadsheet took `1.5` or `3/2020` for a date and saved it as one: `2026-05-01`, `1.V`
 * or `Mar-20`.
 */
function becameDate(original: string, { text, typed }: SavedCell): boolean {
  const parts = /^(\d{1,4})[./-](\d{1,4})\.?$/.exec(original)?.slice(1).map(Number);
  if (!parts) return false;
  if (!typed) {
    const [, day, year] = /^(\d\d?)[.-] ?\p{L}{1,4}$|^\p{L}{1,4}[.-](\d\d)$/u.exec(text) ?? [];
    return parts.some((part) => part % 100 === Number(day ?? year));
  }
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  return year !== undefined && parts.every((part) => [year, year % 100, month, day].includes(part));
}

function sameFlagOrTime(original: string, text: string): boolean {
  if (/^(true|false)$/i.test(original)) {
    const saved = /^\p{L}{4,}$/u.test(text) && parseValue("boolean", text);
    return saved && "value" in saved && saved.value === original.toLowerCase();
  }
  const clock = (time: string) =>
    /^0?(\d{1,2}:\d\d)(?::00|(:\d\d))?$/.exec(time)?.slice(1).join("");
  return clock(original) !== undefined && clock(original) === clock(text);
}

/**
 * Whether the text was saved in a code page that lacks some of its letters, which then become `?`.
 */
function lostLetters(original: string, text: string): boolean {
  if (original.length !== text.length || !text.includes("?")) return false;
  return text
    .split("")
    .every((it, at) => it === original[at] || (it === "?" && original.charCodeAt(at) > 127));
}

/** Compares texts regardless of the kind of line break, which browsers and spreadsheets change. */
export function sameText(one: string, other: string): boolean {
  return one === other || one.replace(/\r\n?/g, "\n") === other.replace(/\r\n?/g, "\n");
}

/** Whether opening and saving the file can have made this cell out of the original. */
export function isRewritten(original: string, cell: SavedCell): boolean {
  const { text } = cell;
  return (
    sameNumber(original, cell) ||
    sameDate(original, cell) ||
    becameDate(original, cell) ||
    sameFlagOrTime(original, text) ||
    lostLetters(original, text)
  );
}

/**
 * Reads a cell that an editor typed. If the CSV came back with another delimiter, `savedWith` is
 * the decimal mark that goes with that delimiter. A value with only one possible reading is taken.
 * One with two gets a problem, because only the editor knows which was meant.
 */
export function readMended(
  text: string,
  { type, decimal, dateOrder }: LayoutColumn,
  savedWith: DecimalMark | undefined,
): { text: string; problem?: Problem } {
  const number =
    fieldType(type).usesDecimalMark && savedWith && savedWith !== decimal && readNumber(text);
  const theirs = number && savedWith && number[savedWith];
  if (number && theirs && number[decimal] === undefined) {
    return { text: text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) };
  }
  if (number && theirs && number[decimal] !== theirs) {
    return { text, problem: { code: "mended_number_ambiguous", params: { mark: decimal } } };
  }
  const date = fieldType(type).usesDateOrder ? readDate(text) : undefined;
  const slashed = date?.separator === "/" && savedWith === ".";
  const order = date?.separator === "." ? "dmy" : slashed && "mdy";
  const day = order && date?.[order];
  if (!day || day === date?.[dateOrder]) return { text };
  if (date?.[dateOrder]) return { text, problem: { code: "value_date_ambiguous" } };
  const moment = parseValue("datetime", text, { dateOrder: order, strict: true });
  return { text: ("value" in moment && moment.value?.replace(`T${MIDNIGHT}`, "")) || text };
}
