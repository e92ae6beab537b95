import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { Differences } from "@/app/[locale]/datasets/[identifier]/records/[id]/_history/differences";
import { localize } from "@/lib/base/i18n/texts";
import type { Sample } from "@/lib/import/keyed/compare";
import { type DatasetView, findField } from "@/lib/model/access/view";
import { typedText } from "@/lib/model/values/format-typed";
import { recordPath } from "@/lib/site/paths";

const TONES = {
  new: "success",
  changed: "accent",
  conflict: "warning",
  missing: "neutral",
} as const;

function SampleItem({ view, sample }: { view: DatasetView; sample: Sample }): ReactNode {
  const [t, locale] = [useTranslations("import.compare"), useLocale()];
  const { kind, recordId } = sample;
  const key = sample.key.join(" · ");
  const values = sample.values.map((value) => ({ ...value, name: value.field }));
  const [held, written] = [values.filter((it) => it.held), values.filter((it) => !it.held)];
  const badge = held.length > 0 && written.length === 0 ? "conflict" : kind;
  const summary = values.flatMap(({ name, after }) => {
    const field = findField(view, name);
    return field ? `${localize(field.title, locale)}: ${typedText(after, field.type, locale)}` : [];
  });
  return (
    <li className="grid gap-x-4 py-3 text-sm/6 md:grid-cols-[17rem_minmax(0,1fr)]">
      <p className="flex items-baseline gap-2 font-medium wrap-anywhere">
        <span className="w-20 shrink-0">
          <Badge tone={TONES[badge]}>{t(`kinds.${badge}`)}</Badge>
        </span>
        {recordId === null ? (
          key
        ) : (
          <Link href={recordPath(view.dataset, recordId)} className="link min-w-6">
            {key}
          </Link>
        )}
      </p>
      {kind === "changed" ? (
        <div className="md:-mt-1.5">
          {written.length > 0 && <Differences view={view} differences={written} />}
          {held.length > 0 && (
            <div className="mt-1.5 border-l-2 border-warning pl-3">
              <p className="text-warning">{t("held")}</p>
              <Differences view={view} differences={held} />
            </div>
          )}
        </div>
      ) : (
        <p className="text-muted wrap-anywhere">{summary.join(" · ")}</p>
      )}
    </li>
  );
}

export function Samples({ view, samples }: { view: DatasetView; samples: Sample[] }): ReactNode {
  const t = useTranslations("import.compare");
  if (samples.length === 0) return null;
  return (
    <section>
      <h2 className="heading mb-2">{t("samples")}</h2>
      <ul className="divide-y border-y">
        {samples.map((sample, place) => (
          <SampleItem key={place} view={view} sample={sample} />
        ))}
      </ul>
    </section>
  );
}
