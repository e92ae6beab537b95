"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Table, Td, Th } from "@/app/_ui/table";
import { FieldValue } from "@/app/_ui/values/field-value";
import { convertValue } from "@/lib/model/values/convert";
import type { Formatting } from "@/lib/model/values/format";
import type { Spelling } from "@/lib/model/values/parse";
import { type FieldType, type Format, isNumber } from "@/lib/model/values/types";
import type { FieldContext } from "./context";

/** Example values for a field that has no real ones yet. */
const EXAMPLES: Record<FieldType, string[]> = {
  string: ["Košice"],
  text: ["Košice"],
  integer: ["12345678", "1", "0"],
  decimal: ["123456.789", "0.5"],
  date: ["2009-10-15"],
  datetime: ["2009-10-15T14:30:00"],
  boolean: ["true", "false"],
};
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
            <Th numeric={isNumber(type)}>{t("shown")}</Th>
          </tr>
        </thead>
        <tbody>
          {(real ? samples : (LINK_EXAMPLES[format] ?? EXAMPLES[type])).map((value) => (
            <tr key={value}>
              <Td className="text-muted wrap-anywhere">{value}</Td>
              <Td numeric={isNumber(type)} className="wrap-anywhere">
                <FieldValue field={formatting} value={converted(value)} locale={locale} />
              </Td>
            </tr>
          ))}
        </tbody>
      </Table>
    </div>
  );
}
