import { toRatio } from "@/lib/model/notation/format-number";
import { periodAt, periodNumber } from "@/lib/model/periods";

// Chooses the bins of a histogram. Each exported function returns the bins' lower bounds, as round
// values in stored form.

const MOST_BINS = 24;
const DAY = 86_400_000;

export type Range = [least: string, greatest: string];

/**
 * Both ends as whole numbers of the smallest decimal place that either has: 1.5 and 2.25 give 150
 * and 225.
 */
function inUnits(range: Range): { least: bigint; greatest: bigint; places: number } | undefined {
  const places = Math.max(...range.map((end) => end.split(".")[1]?.length ?? 0));
  const [least, greatest] = range
    .map(toRatio)
    .map((end) => end && (end.numerator * 10n ** BigInt(places)) / end.denominator);
  return least === undefined || greatest === undefined ? undefined : { least, greatest, places };
}

function write(units: bigint, places: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(places + 1, "0");
  const number =
    places > 0
      ? `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "")
      : digits;
  return units < 0n ? `-${number}` : number;
}

function* roundNumbers(leads: readonly bigint[]): Generator<bigint> {
  for (let power = 1n; ; power *= 10n) for (const lead of leads) yield lead * power;
}

function roundSteps(least: bigint, greatest: bigint): bigint[] {
  for (const step of roundNumbers([1n, 2n, 5n])) {
    const first = least - (((least % step) + step) % step);
    const count = (greatest - first) / step + 1n;
    if (count <= MOST_BINS)
      return Array.from({ length: Number(count) }, (_, at) => first + BigInt(at) * step);
  }
  return [];
}

export function evenBins(range: Range, whole: boolean): string[] {
  // Add two decimal places, because values between round ends such as 0 and 1 can be finer than the
  // ends.
  const finer = range.map((end) =>
    whole ? end : `${end}${end.includes(".") ? "" : "."}00`,
  ) as Range;
  const units = inUnits(finer);
  return units
    ? roundSteps(units.least, units.greatest).map((edge) => write(edge, units.places))
    : [];
}

/**
 * Logarithmic bins, for amounts of very different sizes. The first bin also takes zero and all
 * below it.
 */
export function growingBins(range: Range): string[] {
  const units = inUnits(range);
  if (!units) return [];
  const edgesWith = (leads: bigint[]) => {
    const edges = [units.least];
    for (const edge of roundNumbers(leads)) {
      if (edge > units.greatest) break;
      if (edge > units.least) edges.push(edge);
    }
    return edges;
  };
  const edges =
    [
      [1n, 2n, 5n],
      [1n, 3n],
    ]
      .map(edgesWith)
      .find(({ length }) => length <= MOST_BINS) ?? edgesWith([1n]);
  return edges
    .filter((_, at) => at === 0 || at > edges.length - MOST_BINS)
    .map((edge) => write(edge, units.places));
}

/** Bins of days, months or years, or of round numbers of them. */
export function dateBins([least, greatest]: Range): string[] {
  const [start, end] = [Date.parse(least.slice(0, 10)), Date.parse(greatest.slice(0, 10))];
  const days = (end - start) / DAY + 1;
  const stride = [1, 2, 7].find((each) => days / each <= MOST_BINS);
  if (stride) {
    return Array.from({ length: Math.ceil(days / stride) }, (_, at) =>
      new Date(start + at * stride * DAY).toISOString().slice(0, 10),
    );
  }
  const [first, last] = [periodNumber(least.slice(0, 7)), periodNumber(greatest.slice(0, 7))];
  const countOf = (step: number) => Math.floor(last / step) - Math.floor(first / step) + 1;
  const months = [1, 3, 6].find((step) => countOf(step) <= MOST_BINS);
  if (months) {
    return Array.from(
      { length: countOf(months) },
      (_, at) => `${periodAt(first - (first % months) + at * months, "month")}-01`,
    );
  }
  const years = roundSteps(BigInt(least.slice(0, 4)), BigInt(greatest.slice(0, 4)));
  // There is no year 0.
  return years.map((year) => `${periodAt(Math.max(1, Number(year)), "year")}-01-01`);
}
