import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";

/** An exact number, as a fraction. A float would lose the last digits of a large amount. */
export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

/** Undefined unless the text is a number in its stored form. */
export function toRatio(text: string): Ratio | undefined {
  const [, whole, fraction = ""] = /^(-?\d{1,1000})(?:\.(\d{1,1000}))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return { numerator: BigInt(whole + fraction), denominator: 10n ** BigInt(fraction.length) };
}

function magnitude(number: bigint): bigint {
  return number < 0n ? -number : number;
}

/** The absolute value in hundredths, with halves rounded away from zero. */
function hundredths({ numerator, denominator }: Ratio): bigint {
  return (magnitude(numerator) * 200n + denominator) / (denominator * 2n);
}

/** Rounds to two decimal places. `trim` drops zeros at their end. */
export function writeNumber(ratio: Ratio, locale: Locale, trim: boolean): string {
  const { thousands, decimal } = CONVENTIONS[locale];
  const rounded = hundredths(ratio);
  const digits = rounded.toString().padStart(3, "0");
  const sign = ratio.numerator < 0n && rounded > 0n ? "-" : "";
  const whole = digits.slice(0, -2).replace(/\B(?=(\d{3})+$)/g, thousands);
  const fraction = trim ? digits.slice(-2).replace(/0+$/, "") : digits.slice(-2);
  return sign + whole + (fraction && decimal + fraction);
}

const LARGER_UNITS = ["KB", "MB", "GB", "TB", "PB"];

export function writeBytes(bytes: Ratio, locale: Locale): string {
  let size = bytes;
  let unit = "B";
  for (const larger of LARGER_UNITS) {
    if (hundredths(size) < 1024n * 100n) break;
    size = { ...size, denominator: size.denominator * 1024n };
    unit = larger;
  }
  return `${writeNumber(size, locale, true)}\u00a0${unit}`;
}
