import { useLocale, useTranslations } from "next-intl";
import { localize } from "@/lib/base/i18n/texts";
import type { Tally } from "@/lib/charts/aggregate";
import { toFloat } from "@/lib/charts/axis";
import { type Part, queryOfPart } from "@/lib/charts/drill-down";
import { writeFigure, writeGroup } from "@/lib/charts/labels";
import { shortened } from "@/lib/query/excerpt";
import { tablePath } from "@/lib/site/paths";
import type { Chart } from "./chart";

const LABEL_LENGTH = 120;

/** One bar, point or row, ready to show. */
export interface Mark {
  value: string;
  label: string;
  count: number;
  /**
   * The figure as formatted text, and as a number to draw. `size` is null when no record in the
   * group has a value to measure.
   */
  text: string;
  size: number | null;
  /** The link to the mark's records. */
  href?: string;
}

export interface Marks {
  groups: Mark[];
  /** The marks for records with an empty value, and for the groups beyond those listed. */
  others: Mark[];
  total: Mark;
}

export function useMarks(chart: Chart): Marks {
  const t = useTranslations("chart");
  const locale = useLocale();
  const { by, aggregation, plan, empty, rest } = chart;
  function mark(value: string, label: string, { count, figure }: Tally, part?: Part): Mark {
    const query = part ? queryOfPart(chart, part) : chart.query;
    return {
      value,
      label: shortened(label, LABEL_LENGTH),
      count,
      text: figure === null ? t("noFigure") : writeFigure(figure, aggregation.measure, locale),
      size: figure === null ? null : toFloat(figure),
      href: query && tablePath(plan.view.dataset, query),
    };
  }
  const field = localize(by.field.title, locale);
  return {
    groups: chart.groups.map((group) =>
      mark(group.value, writeGroup(group.value, by, locale), group, group),
    ),
    others: [
      ...(empty ? [mark("empty", t("empty", { field }), empty, "empty")] : []),
      ...(rest
        ? [mark("rest", t(by.period ? "earlier" : "rest", { count: rest.groups }), rest, "rest")]
        : []),
    ],
    total: mark("total", t("total"), chart.total),
  };
}
