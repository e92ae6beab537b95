"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { Table, Td, Th } from "@/app/_ui/table";
import { FieldValue } from "@/app/_ui/values/field-value";
import { convertValue } from "@/lib/model/values/convert";
import type { Formatting } from "@/lib/model/values/format";
import type { Spelling } from "@/lib/model/values/parse";
import type { Format } from "@/lib/model/values/types";
import type { FieldContext } from "./context";

const LINK_EXAMPLES: Partial<Record<Format, string[]>> = {
  url: ["https://example.org/report"],
  email: ["office@example.org"],
};

/** A few of the field's values beside how the chosen type and format would show them. */
export function ValuePreview({
  context: { samples, storedType },
  formatting,
  spelling,
}: {
  context: FieldContext;
  formatting: Formatting;
  spelling: Spelling;
}): ReactNode {
  const t = useTranslations("dictionary.form.preview");
  const locale = useLocale();
  const { type, format } = formatting;
  const real = samples.length > 0;
  function converted(value: string) {
    if (!real || !storedType || storedType === type) return value;
    const parsed = convertValue(value, storedType, type, spelling);
    return "value" in parsed ? parsed.value : null;
  }
  return (
    <div>
      <p className="mb-2 text-sm text-muted">{t(real ? "real" : "madeUp")}</p>
      <Table label={t("title")}>
        <thead>
          <tr>
            <Th className="w-1/2">{t("stored")}</Th>
            <Th numeric={FIELD_TYPE_UI[type].numeric}>{t("shown")}</Th>
          </tr>
        </thead>
        <tbody>
          {(real ? samples : (LINK_EXAMPLES[format] ?? FIELD_TYPE_UI[type].examples)).map(
            (value) => (
              <tr key={value}>
                <Td className="text-muted wrap-anywhere">{value}</Td>
                <Td numeric={FIELD_TYPE_UI[type].numeric} className="wrap-anywhere">
                  <FieldValue field={formatting} value={converted(value)} locale={locale} />
                </Td>
              </tr>
            ),
          )}
        </tbody>
      </Table>
    </div>
  );
}
