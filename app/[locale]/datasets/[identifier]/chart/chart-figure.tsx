import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { localize } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import { hasOrder } from "@/lib/query/aggregation";
import { Bars } from "./bars";
import { type Chart, changedChartPath } from "./chart";
import { FigureTable } from "./figure-table";
import { useMarks } from "./marks";
import { Plot } from "./plot";
import "./chart.css";

const MORE_GROUPS = [100, LIMITS.recordsInReply];

/** The chart with its title and notes, and the same figures as a table. */
export function ChartFigure({ chart }: { chart: Chart }): ReactNode {
  const t = useTranslations("chart");
  const statusWords = useTranslations("frame.ui.status");
  const locale = useLocale();
  const marks = useMarks(chart);
  const { by, aggregation, plan, groups, rest, total } = chart;
  const { kind, field } = aggregation.measure;
  const number = field ? localize(field.title, locale) : "";
  const title = t(`titles.${by.period ?? "field"}`, {
    measure: t(`measures.${kind}`, { field: number }),
    field: localize(by.field.title, locale),
  });
  const isOrdered = groups.length > 0 && (by.period !== undefined || (hasOrder(by) && !rest));
  const more = rest && !by.period && MORE_GROUPS.find((count) => count > groups.length);
  const notes = [
    total.filled < total.count &&
      t("unfilled", { count: total.count - total.filled, field: number }),
    chart.shape === "line" && !isOrdered && t("noOrder"),
  ].filter(Boolean);
  return (
    <>
      <figure className="rounded-lg border bg-surface p-4 sm:p-6">
        <figcaption className="mb-4">
          <h2 className="heading">{title}</h2>
          <p className="mt-0.5 text-sm text-muted">
            {t("records", { count: total.count })}
            {plan.statuses.join() !== "published" &&
              ` (${plan.statuses.map((status) => statusWords(status)).join(", ")})`}
            {field &&
              total.figure !== null &&
              ` · ${t(kind === "sum" ? "inAll" : "onAverage", { figure: marks.total.text })}`}
          </p>
        </figcaption>
        {isOrdered ? (
          <Plot chart={chart} marks={marks} label={title} />
        ) : (
          <Bars marks={marks} label={title} />
        )}
        <div className="mt-3 flex flex-wrap justify-between gap-x-6 gap-y-1 text-sm text-muted empty:hidden">
          {notes.length > 0 && <p>{notes.join(" ")}</p>}
          {rest && more && (
            <Link
              href={changedChartPath(chart, { groups: more })}
              scroll={false}
              rel="nofollow"
              className="link py-0.5 print:hidden"
            >
              {t("more", { count: Math.min(more, groups.length + rest.groups) })}
            </Link>
          )}
        </div>
      </figure>
      <FigureTable chart={chart} marks={marks} />
    </>
  );
}
