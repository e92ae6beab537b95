import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { removeSamplesAction } from "./actions";

export function Samples({ entries }: { entries: CatalogueEntry[] }): ReactNode {
  const t = useTranslations("admin.dashboard.samples");
  const locale = useLocale();
  const samples = entries.map(({ view }) => view.dataset).filter(({ sample }) => sample);
  const count = samples.length;
  if (count === 0) return null;
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 rounded-lg border border-warning/30 bg-warning-soft px-4 py-3 text-sm/6 sm:px-6">
      <p className="flex-1 basis-64">{t("present", { count })}</p>
      <ConfirmButton
        action={removeSamplesAction}
        input={{}}
        label={t("remove")}
        title={t("question", { count })}
      >
        <ul className="mb-3 list-disc pl-5 font-medium">
          {samples.map(({ id, title }) => (
            <li key={id}>{localize(title, locale)}</li>
          ))}
        </ul>
        {t("warning")}
      </ConfirmButton>
    </div>
  );
}
