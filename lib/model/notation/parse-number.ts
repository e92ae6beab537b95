export const DECIMAL_MARKS = [".", ","] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a written number means with each decimal mark: a stored value, or none if it does not fit. */
export interface WrittenNumber {
  ".": string | undefined;
  ",": string | undefined;
  /** A currency's symbol or code, or `%`. */
  unit?: string | undefined;
}

const CODES = "EUR|USD|GBP|CZK|SKK|PLN|HUF|CHF|RON|BGN|UAH|SEK|NOK|DKK|CAD|AUD|JPY|CNY";
const SIGN = "[-+−–]";
const PARTS = new RegExp(
  `^(${SIGN})? ?(?:(\\p{Sc}|US\\$|(?:${CODES})(?= )) ?)?(${SIGN})?` +
    `([\\d.,](?:[\\d.,'’ ]*[\\d.,])?)(?:[eE]([-+]?\\d{1,3}))?([-−–])?` +
    ` ?(%|\\p{Sc}|${CODES}|Eur|eur|Sk|Kč|zł|Ft)?$`,
  "u",
);
const DIGITS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\2\d{3})*)(?:\.(\d+))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
/** Accountants put the currency inside the brackets or outside: `($5.00)`, `$ (5.00)`, `(5) €`. */
const BRACKETED = /^(?:\p{Sc}\s*)?\([^()]+\)(?:\s*(?:\p{Sc}|\p{L}{2,3}))?$/u;
const SPACES = /[\u00a0\u2007\u2009\u202f]| {2,}/g;
/** PostgreSQL's limit for the digits after the point. */
const MOST_DIGITS = 16_383;

/** Builds the stored text, with the point moved `shift` places to the right and no digit lost. */
function storedNumber(negative: boolean, whole: string, fraction: string, shift: number): string {
  const point = whole.length + shift;
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, "") || "0";
  const after = digits.slice(Math.max(0, point));
  const sign = negative && /[1-9]/.test(digits) ? "-" : "";
  return after ? `${sign}${before}.${after}` : sign + before;
}

/** Reads `1 184,15`, `£1,400.00`, `(300)`, `45%`, `12,- Sk` or `1.5E-3`, already trimmed. */
export function readNumber(text: string): WrittenNumber | undefined {
  if (text.length > MOST_DIGITS - 1002) return undefined;
  const bracketed = text.includes("(") && BRACKETED.test(text);
  const bare = bracketed ? text.replace(/[()]/g, " ").trim() : text;
  const parts = PARTS.exec(bare.replace(SPACES, " "));
  if (!parts) return undefined;
  const [, first, prefix, second, written = "", exponent = "0", last, suffix] = parts;
  // In `12,-` the dash stands for "and no cents".
  const noCents = last !== undefined && /\d[.,]$/.test(written);
  const signs = [first, second, noCents ? undefined : last, bracketed ? "-" : undefined];
  const [sign, secondSign] = signs.filter(Boolean);
  if (secondSign || (prefix && suffix)) return undefined;

  const shift = Number(exponent) - (suffix === "%" ? 2 : 0);
  const readWith = (mark: DecimalMark): string | undefined => {
    if (noCents && !written.endsWith(mark)) return undefined;
    const digits = DIGITS[mark].exec(noCents ? written.slice(0, -1) : written);
    if (!digits) return undefined;
    const whole = (digits[1] ?? "").replace(/\D/g, "");
    return storedNumber(sign !== undefined && sign !== "+", whole, digits[3] ?? "", shift);
  };
  const number = { ".": readWith("."), ",": readWith(","), unit: prefix ?? suffix };
  return (number["."] ?? number[","]) ? number : undefined;
}

/** A stored number times 10 to the power of `places`, exactly: 0.625 and 2 give 62.5. */
export function movePoint(number: string, places: number): string {
  const [whole = "", fraction = ""] = number.replace("-", "").split(".");
  return storedNumber(number.startsWith("-"), whole, fraction, places);
}

/** Whether a whole number, as stored, fits into 64 bits. */
export function fitsInteger(whole: string): boolean {
  return whole.length < 19 || BigInt.asIntN(64, BigInt(whole)) === BigInt(whole);
}

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,17})$/;

/** A whole number that is stored just as it is written. */
export function isPlainInteger(text: string): boolean {
  return PLAIN_INTEGER.test(text);
}
