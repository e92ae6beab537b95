// Collects statistics about a column's values in one pass. Its type and spelling are chosen from them.

import { DATE_ORDERS, isIsoDate, MIDNIGHT, readDate } from "../../notation/parse-date";
import {
  DECIMAL_MARKS,
  type DecimalMark,
  fitsInteger,
  isPlainInteger,
  readNumber,
} from "../../notation/parse-number";
import { parseValue } from "../parse";
import { isPlaceholder } from "./placeholders";
import { quotable } from "./quotable";

/** How many values have some trait, and the first of them. */
export class Tally {
  count = 0;
  first = { line: 0, value: "" };

  add(value: string, line: number): void {
    if (this.count++ === 0) this.first = { line, value: quotable(value) };
  }
}

/** How many digits the numbers have before their decimal mark. */
class WholeDigits {
  shortest = Number.POSITIVE_INFINITY;
  longest = 0;
  /** Some were written with a thousands separator. */
  grouped = false;

  add(count: number): void {
    if (count < this.shortest) this.shortest = count;
    if (count > this.longest) this.longest = count;
  }
}

const ABOVE_ONE = /^-?(?:[2-9]|1\d|1\.\d*[1-9])/;
const LONG_FRACTION = /\.\d\d0*[1-9]/;
const GROUPED = { ".": /\d[,'’\s]\d{3}/, ",": /\d[.'’\s]\d{3}/ };
/** After this many words, and fewer numbers and dates, a column is text whatever follows. */
const CLEARLY_TEXT = 200;
const CLEAR_DECIMAL = /^-?(?:0|[1-9]\d{0,17})\.(?:\d\d?|\d{4,30})$/;
/** Leading zeros, a phone number, or something like `12E3`. */
const CODE = /^[-+]?0\d|^\+[\d ]{7,}$|^\d+e\d+$/i;
/** A spreadsheet's serial number for a day from 1927 to 2064, with or without a time. */
const DAY_COUNT = /^[1-5]\d{4}(?:[.,]\d+)?$/;
/** The number of an item in a list, such as `3` or `1.10`. */
const ITEM_NUMBER = /^\d{1,3}(?:\.\d{1,3})?$/;
/** A lone letter or digit may be a yes or a no, but is too little to make a column of them. */
const SHORT_WORD = /^\p{L}{2,8}$/u;
/** What our own downloads write for a value that is not text. */
const STORED = /^(?:-?\d+(?:[.,]\d+)?|\d{4}-\d\d-\d\d(?:[T ][\d:.]+)?|true|false)$/;

/** Everything about a column's values that decides its type and spelling. */
export class ColumnSurvey {
  filled = 0;
  /** The file is one of our downloads, and has a value that only a text field would have written. */
  onlyText = false;
  readonly placeholders = new Tally();
  readonly words = new Tally();
  readonly flags = { true: 0, false: 0, plain: true };
  readonly text = { longest: 0, manyLines: false, links: 0, addresses: 0 };

  readonly numbers = new Tally();
  /** Numbers that can be read with only this decimal mark. */
  readonly needsMark = { ".": new Tally(), ",": new Tally() };
  /** Ambiguous numbers, such as `1,200`, whose value depends on the decimal mark. */
  readonly eitherMark = new Tally();
  readonly hasFraction = { ".": false, ",": false };
  readonly codes = new Tally();
  /** What Excel makes of a long code: `1.23457E+11` in a CSV, zeros after 15 digits in a workbook. */
  readonly rounded = new Tally();
  /** Numbers that could be a spreadsheet's date serials. Counting stops at the first that could not. */
  readonly dayCounts = new Tally();
  tooLong = false;
  /** `only`: every value could be an item's number. `shortPart`: one is like `1.5`, which money is not. */
  readonly itemNumbers = { only: true, shortPart: false };
  readonly units = new Map<string, Tally>();
  /** Numbers above 1 without a unit. Not counted in our own downloads, which hold stored values. */
  readonly bareAboveOne = new Tally();
  /** Some number has more than two decimal places, not counting zeros at the end. */
  readonly hasLongFraction = { ".": false, ",": false };
  readonly wholeDigits = { ".": new WholeDigits(), ",": new WholeDigits() };

  readonly dates = new Tally();
  readonly notInOrder = { dmy: new Tally(), mdy: new Tally(), ymd: new Tally() };
  readonly eitherOrder = new Tally();
  readonly shortYears = new Tally();
  readonly offsets = new Tally();
  readonly separators = new Set<string>();
  hasTime = false;

  constructor(private readonly download: boolean) {}

  add(cell: string, line: number, unit: string | undefined): void {
    const value = cell.trim();
    if (value === "") return;
    this.filled++;
    const { words, numbers, dates } = this;
    if (this.dayCounts.count === numbers.count && words.count === 0 && DAY_COUNT.test(value)) {
      this.dayCounts.add(value, line);
    }
    if (this.itemNumbers.only) {
      this.itemNumbers.only = ITEM_NUMBER.test(value);
      this.itemNumbers.shortPart ||= value.at(-2) === ".";
    }
    if (unit !== undefined) this.addStoredNumber(value, line, unit);
    else if (words.count > CLEARLY_TEXT + numbers.count + dates.count) this.addWord(value, line);
    else if (isPlainInteger(value)) this.addPlainNumber(value, line, "");
    else if (CLEAR_DECIMAL.test(value)) {
      this.addPlainNumber(value, line, "");
      this.needsMark["."].add(value, line);
      this.hasFraction["."] = true;
    } else if (isIsoDate(value)) dates.add(value, line);
    else this.addOther(value, line);
  }

  private addOther(value: string, line: number): void {
    this.onlyText ||= this.download && !STORED.test(value);
    if (isPlaceholder(value)) this.placeholders.add(value, line);
    else if (!this.addFlag(value) && !this.addNumber(value, line) && !this.addDate(value, line)) {
      this.addWord(value, line);
    }
  }

  private addWord(value: string, line: number): void {
    const { text, words } = this;
    if (text.links === words.count && /^https?:\/\/\S+$/i.test(value)) text.links++;
    if (text.addresses === words.count && /^[^\s@]+@[\w-]+(\.[\w-]+)+$/.test(value)) {
      text.addresses++;
    }
    words.add(value, line);
    if (value.length > text.longest) text.longest = value.length;
    text.manyLines ||= value.includes("\n") || value.includes("\r");
  }

  private addFlag(value: string): boolean {
    const parsed = SHORT_WORD.test(value) && parseValue("boolean", value);
    if (!parsed || "problem" in parsed) return false;
    this.flags[parsed.value === "true" ? "true" : "false"]++;
    this.flags.plain &&= /^(true|false)$/i.test(value);
    return true;
  }

  /** `stored` is the number that `value` stands for. */
  private addUnit(unit: string | undefined, value: string, stored: string, line: number): void {
    if (unit) {
      const tally = this.units.get(unit) ?? new Tally();
      this.units.set(unit, tally);
      tally.add(value, line);
    } else if (!this.download && ABOVE_ONE.test(stored)) this.bareAboveOne.add(value, line);
  }

  private addDigits(stored: string, mark: DecimalMark): void {
    const point = stored.indexOf(".");
    this.wholeDigits[mark].add((point < 0 ? stored.length : point) - Number(stored[0] === "-"));
    if (point >= 0 && stored.length - point > 3) {
      this.hasLongFraction[mark] ||= LONG_FRACTION.test(stored);
    }
  }

  /** Adds a number that is written just as it is stored. */
  private addPlainNumber(value: string, line: number, unit: string): void {
    this.numbers.add(value, line);
    this.addUnit(unit, value, value, line);
    this.addDigits(value, ".");
    this.addDigits(value, ",");
  }

  private addStoredNumber(value: string, line: number, unit: string): void {
    this.addPlainNumber(value, line, unit);
    if (/^\d{16,}$/.test(value) && value.endsWith("0")) this.rounded.add(value, line);
    if (value.includes(".") || !fitsInteger(value)) {
      for (const mark of DECIMAL_MARKS) this.hasFraction[mark] = true;
    }
  }

  private addNumber(value: string, line: number): boolean {
    const number = readNumber(value);
    if (!number || /[\r\n]/.test(value)) return false;
    this.numbers.add(value, line);
    this.addUnit(number.unit, value, number["."] ?? number[","] ?? "", line);
    if (CODE.test(value)) this.codes.add(value, line);
    if (/^\d[.,]\d{1,5}E\+(1\d|09)$/.test(value)) this.rounded.add(value, line);
    for (const mark of DECIMAL_MARKS) {
      const stored = number[mark];
      if (stored !== undefined) {
        this.addDigits(stored, mark);
        this.wholeDigits[mark].grouped ||= GROUPED[mark].test(value);
      }
      if (stored === undefined) this.needsMark[mark === "." ? "," : "."].add(value, line);
      else if (stored.includes(".")) this.hasFraction[mark] = true;
      else if (/\de/i.test(value)) this.hasFraction[mark] ||= !fitsInteger(stored);
      else this.tooLong ||= !fitsInteger(stored);
    }
    if (number["."] && number[","] && number["."] !== number[","]) this.eitherMark.add(value, line);
    return true;
  }

  private addDate(value: string, line: number): boolean {
    const date = readDate(value);
    if (!date || !(date.dmy ?? date.mdy ?? date.ymd) || /[\r\n]/.test(value)) return false;
    this.dates.add(value, line);
    for (const order of DATE_ORDERS) if (!date[order]) this.notInOrder[order].add(value, line);
    if (date.separator) this.separators.add(date.separator);
    if (date.dmy && date.mdy && date.dmy !== date.mdy) this.eitherOrder.add(value, line);
    if (date.shortYear) this.shortYears.add(value, line);
    if (date.offset) this.offsets.add(value, line);
    // A spreadsheet adds `0:00:00` to plain dates, but nobody writes the ISO `T` by accident.
    const meant = date.offset !== undefined || /\dT\d/.test(value) || this.download;
    this.hasTime ||= date.time !== undefined && (date.time !== MIDNIGHT || meant);
    return true;
  }
}
