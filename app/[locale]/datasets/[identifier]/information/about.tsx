import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Card } from "@/app/_ui/card";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { FieldValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import { findLicence } from "@/lib/dictionary/reading/licences";
import type { Dataset } from "@/lib/model/dataset";
import { formatDay } from "@/lib/model/values/format";

/** A source or a licence may be a name or a URL, and a URL becomes a link. */
function MaybeLink({ text }: { text: string }): ReactNode {
  const field = { type: "string", format: "url", formatArgument: "" } as const;
  return <FieldValue field={field} value={text} locale={useLocale()} />;
}

function LicenceLink({ text }: { text: string }): ReactNode {
  const licence = findLicence(text);
  if (!licence) return <MaybeLink text={text} />;
  return (
    <a href={licence.url} rel="license noreferrer" className="link">
      {licence.title}
    </a>
  );
}

export function About({ dataset, records }: { dataset: Dataset; records: number }): ReactNode {
  const t = useTranslations("dataset.information");
  const locale = useLocale();
  const format = useFormatter();
  const unstated = <span className="text-muted">{t("unstated")}</span>;
  const unit = localize(dataset.unitOfAnalysis, locale);
  const sources = [...new Set(dataset.sources)].map((source) => (
    <div key={source}>
      <MaybeLink text={source} />
    </div>
  ));
  return (
    <Card title={t("about")}>
      <p className="mb-4 border-b pb-4 text-sm/6 whitespace-pre-line empty:hidden">
        {localize(dataset.description, locale)}
      </p>
      <Facts>
        <Fact label={t("records")}>{format.number(records)}</Fact>
        <Fact label={t("provider")}>{dataset.provider || unstated}</Fact>
        <Fact label={t("sources")}>{sources.length > 0 ? sources : unstated}</Fact>
        <Fact label={t("licence")}>
          {dataset.licence ? <LicenceLink text={dataset.licence} /> : unstated}
        </Fact>
        <Fact label={t("frequency")}>
          {dataset.updateFrequency ? t(`frequencies.${dataset.updateFrequency}`) : unstated}
        </Fact>
        {unit && <Fact label={t("unit")}>{unit}</Fact>}
        <Fact label={t("language")}>
          {format.displayName(dataset.language, { type: "language" })}
        </Fact>
        <Fact label={t("created")}>{formatDay(dataset.createdAt, locale)}</Fact>
        {dataset.keywords.length > 0 && (
          <Fact label={t("keywords")}>
            <span className="mt-1 flex flex-wrap gap-1.5">
              {[...new Set(dataset.keywords)].map((keyword) => (
                <Badge key={keyword}>{keyword}</Badge>
              ))}
            </span>
          </Fact>
        )}
      </Facts>
    </Card>
  );
}
