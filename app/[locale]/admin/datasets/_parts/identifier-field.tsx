"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { TextField } from "@/app/_ui/form/fields";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import type { IdentifierMode } from "./form-values";

/**
 * The identifier's control. For something new, its placeholder is the identifier made from the
 * title.
 */
export function IdentifierField({
  identifierMode,
  of,
  taken,
}: {
  identifierMode: IdentifierMode;
  of: "dataset" | "field";
  taken: string[];
}): ReactNode {
  const t = useTranslations("dictionary.form.identifier");
  const title = localize(useWatch({ name: "title" }), FIRST_LOCALE);
  return (
    <TextField
      name="identifier"
      label={t("label")}
      hint={t(identifierMode)}
      readOnly={identifierMode === "fixed"}
      placeholder={
        identifierMode === "new" && title ? suggestIdentifier(title, taken, of) : undefined
      }
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      className="[&_input]:max-w-md [&_input]:font-mono [&_input:read-only]:bg-sunken"
    />
  );
}
