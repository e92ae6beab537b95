import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/app/_ui/form/fields";
import { QUALITIES } from "@/lib/model/record";

export function QualityField({ name }: { name: string }): ReactNode {
  const t = useTranslations("records");
  return (
    <SelectField name={name} label={t("metadata._quality")} hint={t("tools.qualityHint")}>
      {QUALITIES.map((quality) => (
        <option key={quality} value={quality}>
          {t(`qualities.${quality}`)}
        </option>
      ))}
    </SelectField>
  );
}
