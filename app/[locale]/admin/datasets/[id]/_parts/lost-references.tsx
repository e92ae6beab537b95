import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { localize } from "@/lib/base/i18n/texts";
import type { Link } from "@/lib/dictionary/reading/references";

/** Lists the references that will be lost, in the dialog that removes a field or a dataset. */
export function LostReferences({ links }: { links: readonly Link[] }): ReactNode {
  const t = useTranslations("dictionary.fields");
  const locale = useLocale();
  if (links.length === 0) return null;
  return (
    <>
      <p className="mt-3 font-medium">{t("lostReferences", { count: links.length })}</p>
      <ul className="list-disc pl-5">
        {links.map(({ referrer, target }) => (
          <li key={referrer.field.id} className="wrap-anywhere">
            {t("lostReference", {
              field: localize(referrer.field.title, locale),
              dataset: localize(referrer.view.dataset.title, locale),
              target: localize(target.field.title, locale),
            })}
          </li>
        ))}
      </ul>
    </>
  );
}
