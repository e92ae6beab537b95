// Lays a chart's groups out along the horizontal axis, and chooses which of them get a label.

import type { Locale } from "@/lib/base/i18n/texts";
import { writeMonth } from "@/lib/charts/labels";
import { timeline } from "@/lib/charts/timeline";
import { periodNumber } from "@/lib/model/periods";
import type { Chart } from "./chart";
import type { Mark } from "./marks";

/** One place along the horizontal axis. A period without records has no mark. */
export interface Slot {
  mark?: Mark;
  /** Null leaves a gap in a line chart. */
  size: number | null;
  /** An axis break, which replaces a long run of periods without records. */
  isCut?: boolean;
  /** The label under the axis, for wide and for narrow screens. */
  wide?: string;
  narrow?: string;
}

/** About how many characters fit under the axis, including the gaps between labels. */
const AXIS_CHARACTERS = { wide: 100, narrow: 40 };
const STRIDES = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000];
const MONTH_STRIDES = [1, 2, 3, 6, ...STRIDES.map((years) => years * 12)];

/** Chooses the axis labels: as many as fit, at round intervals such as every fifth year. */
function labelsOf(
  values: (string | null)[],
  { by }: Chart,
  labelOf: Map<string, Mark>,
  room: number,
  locale: Locale,
): (string | undefined)[] {
  const isMonthly = by.period === "month";
  const write = (value: string, stride: number) => {
    if (!by.period) return labelOf.get(value)?.label ?? "";
    return isMonthly && stride < 12
      ? writeMonth(value, locale, "short")
      : String(Number(value.slice(0, 4)));
  };
  const slotsFor = (stride: number) => {
    const longest = Math.max(...values.map((value) => (value ? write(value, stride).length : 0)));
    return Math.min(values.length, ((longest + 2) * values.length) / room);
  };
  const stride =
    (isMonthly ? MONTH_STRIDES : STRIDES).find((each) => each >= slotsFor(each)) ?? values.length;
  const needed = slotsFor(stride);
  let last = Number.NEGATIVE_INFINITY;
  return values.map((value, at) => {
    if (!value || at - last < needed) return undefined;
    const isRound = (by.period ? periodNumber(value) : at) % stride === 0;
    const isBesideCut = values[at - 1] === null || values[at + 1] === null;
    if (!isRound && !isBesideCut) return undefined;
    last = at;
    return write(value, stride);
  });
}

export function slotsOf(chart: Chart, groups: Mark[], locale: Locale): Slot[] {
  const marks = new Map(groups.map((mark) => [mark.value, mark]));
  const { period } = chart.by;
  const values = period ? timeline([...marks.keys()], period) : [...marks.keys()];
  const wide = labelsOf(values, chart, marks, AXIS_CHARACTERS.wide, locale);
  const narrow = labelsOf(values, chart, marks, AXIS_CHARACTERS.narrow, locale);
  // A period without records has a count and a sum of 0, but no average.
  const absent = chart.aggregation.measure.kind === "average" ? null : 0;
  return values.map((value, at) => {
    if (value === null) return { size: null, isCut: true };
    const mark = marks.get(value);
    return { mark, size: mark ? mark.size : absent, wide: wide[at], narrow: narrow[at] };
  });
}
