import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Notice } from "@/app/_ui/notice";
import { revealingFields } from "@/lib/dictionary/fields/visibility";
import type { DatasetView } from "@/lib/model/access/view";
import { fieldTitles } from "./field-titles";

/**
 * Warns of visible derived fields that are computed from a hidden field, and so reveal something of
 * it.
 */
export async function RevealingNotice({ view }: { view: DatasetView }): Promise<ReactNode> {
  const fields = await revealingFields(view);
  if (fields.length === 0) return null;
  const t = await getTranslations("dictionary.fields");
  return (
    <Notice tone="warning" className="mb-5">
      {t("revealing", fieldTitles(fields, await getLocale()))}
    </Notice>
  );
}
