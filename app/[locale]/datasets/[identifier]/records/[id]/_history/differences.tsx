import { ArrowRight } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { StatusBadge } from "@/app/_ui/badge";
import { FieldValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Quality, Status } from "@/lib/model/record";
import { typedText } from "@/lib/model/values/format-typed";
import type { Value } from "@/lib/model/values/types";
import type { Difference } from "@/lib/records/history/history";
import type { Metadata } from "@/lib/records/write/edit";

/** Values are shown without their format, whose rounding could hide what changed. */
export function Differences({
  view,
  differences,
}: {
  view: DatasetView;
  differences: Difference[];
}): ReactNode {
  const t = useTranslations("records");
  const locale = useLocale();

  function shown(name: string, value: Value): ReactNode {
    if (name === "_status") return <StatusBadge status={value as Status} />;
    if (name === "_quality") return t(`qualities.${value as Quality}`);
    const type = findField(view, name)?.type ?? (name === "_locked" ? "boolean" : "date");
    const field = { type, format: "default", formatArgument: "" } as const;
    return (
      <FieldValue field={field} value={typedText(value, type, locale) || null} locale={locale} />
    );
  }

  function titleOf(name: string): string {
    const field = findField(view, name);
    return field ? localize(field.title, locale) : t(`metadata.${name as keyof Metadata}`);
  }

  return (
    <dl className="mt-1.5 grid gap-x-4 gap-y-1 text-sm/6 sm:grid-cols-[10rem_minmax(0,1fr)]">
      {differences.map(({ name, before, after }) => {
        const classesFor = (colour: string) =>
          name === "_status" ? "no-underline" : `min-w-0 rounded px-1.5 no-underline ${colour}`;
        return (
          <div key={name} className="contents">
            <dt className="text-muted">{titleOf(name)}</dt>
            <dd className="flex min-w-0 flex-wrap items-start gap-1.5 whitespace-pre-wrap">
              <del className={classesFor("bg-danger-soft")}>{shown(name, before)}</del>
              <ArrowRight
                role="img"
                aria-label={t("history.became")}
                className="mt-1 size-4 text-muted"
              />
              <ins className={classesFor("bg-success-soft")}>{shown(name, after)}</ins>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
