import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { localize } from "@/lib/base/i18n/texts";
import { formatDay, formatValue } from "@/lib/model/values/format";
import { datasetPath } from "@/lib/site/paths";
import type { RecordInView } from "./page-record";

const DAY = { type: "date", format: "date", formatArgument: "" } as const;

/** Where the record comes from and how fresh it is: what somebody who cites it needs. */
export function AboutRecord({ view: { dataset }, record }: RecordInView): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  const day = (moment: string) => (
    <time dateTime={moment}>{formatDay(new Date(moment), locale)}</time>
  );
  return (
    <section>
      <h2 className="mb-3 border-b pb-3 font-semibold">{t("record.about")}</h2>
      <Facts>
        <Fact label={t("record.dataset")}>
          <Link href={datasetPath(dataset)} className="link">
            {localize(dataset.title, locale)}
          </Link>
        </Fact>
        {dataset.provider && <Fact label={t("information.provider")}>{dataset.provider}</Fact>}
        <Fact label={t("record.number")}>{record.id}</Fact>
        <Fact label={t("record.added")}>{day(record.createdAt)}</Fact>
        {record.updatedAt !== record.createdAt && (
          <Fact label={t("record.changed")}>{day(record.updatedAt)}</Fact>
        )}
        {record.validityDate && (
          <Fact label={t("record.validity")}>{formatValue(record.validityDate, DAY, locale)}</Fact>
        )}
      </Facts>
    </section>
  );
}
