import { Download } from "lucide-react";
import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { buttonClasses } from "@/app/_ui/button";
import { Table, Td, Th } from "@/app/_ui/table";
import { localize } from "@/lib/base/i18n/texts";
import { type Chart, figuresPath } from "./chart";
import { MarkLink } from "./mark-link";
import type { Mark, Marks } from "./marks";

/**
 * A table of up to this many rows, as most charts have, is shown whole instead of scrolling in a
 * frame.
 */
const UNFRAMED_ROWS = 40;

/**
 * Whether a visitor may see this chart. The JSON link is offered only then, because that route
 * ignores the session cookie.
 */
function isPublic({ plan, query, by, aggregation }: Chart): boolean {
  const fields = [
    by.field,
    aggregation.measure.field,
    ...plan.conditions.map(({ field }) => field),
  ];
  return (
    plan.view.dataset.published &&
    !fields.some((field) => field?.hidden) &&
    query.statuses.every((status) => status === "published") &&
    query.batch === undefined
  );
}

export function FigureTable({ chart, marks }: { chart: Chart; marks: Marks }): ReactNode {
  const t = useTranslations("chart");
  const format = useFormatter();
  const locale = useLocale();
  const { kind, field } = chart.aggregation.measure;
  const button = buttonClasses({ size: "small" });
  const hasLeadingZeros =
    !chart.by.period && marks.groups.some(({ value }) => /^0\d+$/.test(value));
  const row = (mark: Mark, at: number, className?: string) => (
    <tr key={at} className={className}>
      <Th scope="row" className="wrap-anywhere">
        <MarkLink mark={mark} className={mark.href && "link-quiet -my-1 block py-1"}>
          {mark.label}
        </MarkLink>
      </Th>
      {field && <Td numeric>{mark.text}</Td>}
      <Td numeric>{format.number(mark.count)}</Td>
    </tr>
  );
  return (
    <section className="mt-8 max-w-3xl">
      <div className="mb-3 flex flex-wrap items-center gap-2">
        <h2 className="heading mr-auto max-sm:w-full">{t("figures")}</h2>
        <a href={figuresPath(chart, ".csv")} rel="nofollow" className={button}>
          <Download />
          CSV
        </a>
        <a
          href={figuresPath(chart, ".csv", [
            ["excel", "true"],
            ["locale", locale],
          ])}
          rel="nofollow"
          className={button}
        >
          {t("forExcel")}
        </a>
        {isPublic(chart) && (
          <a href={figuresPath(chart, "")} rel="nofollow" className={button}>
            JSON
          </a>
        )}
      </div>
      {hasLeadingZeros && <p className="mb-3 text-sm text-muted print:hidden">{t("excelNote")}</p>}
      <Table label={t("figures")} tall={marks.groups.length > UNFRAMED_ROWS}>
        <thead>
          <tr>
            <Th className="min-w-28">{localize(chart.by.field.title, locale)}</Th>
            {field && (
              <Th numeric className="whitespace-normal">
                {t(`measures.${kind}`, { field: localize(field.title, locale) })}
              </Th>
            )}
            <Th numeric>{t("recordsColumn")}</Th>
          </tr>
        </thead>
        <tbody>
          {[...marks.groups, ...marks.others].map((mark, at) => row(mark, at))}
          {row(marks.total, -1, "*:font-semibold")}
        </tbody>
      </Table>
    </section>
  );
}
