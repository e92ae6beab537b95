"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/app/_ui/form/fields";
import { FIRST_LOCALE, LOCALES } from "@/lib/base/i18n/texts";

/** A flag's words for yes and no, in each language of the site. */
export function FlagWords(): ReactNode {
  const t = useTranslations("dictionary.form.field");
  const language = useTranslations("frame.ui.form.languages");
  return LOCALES.map((locale) => {
    const isFirst = locale === FIRST_LOCALE;
    return (
      <TextField
        key={locale}
        name={isFirst ? "formatArgument" : `formatTranslations.${locale}`}
        label={`${t("flag")} (${language(locale)})`}
        hint={t(isFirst ? "flagHint" : "flagTranslationHint")}
        lang={locale}
        className="justify-between"
      />
    );
  });
}
