"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { Button } from "@/app/_ui/button";
import { useFieldStatus } from "@/app/_ui/form/context";
import { TextareaField } from "@/app/_ui/form/fields";
import type { FieldContext } from "./context";

const EXAMPLES = {
  join: "CONCAT(name, ' ', surname)",
  divide: "ROUND(amount / pieces, 2)",
  choose: "CASE WHEN amount > 1000 THEN 'large' ELSE 'small' END",
  fallBack: "COALESCE(paid, promised, 0)",
  year: "EXTRACT(YEAR FROM signed_on)",
  days: "paid_on - signed_on",
} as const;
const EXAMPLE_NAMES = Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[];

/** The expression, with a button for each field that it can use, and examples. */
export function ExpressionField({ context }: { context: FieldContext }): ReactNode {
  const t = useTranslations("dictionary.form.expression");
  const { setValue } = useFormContext();
  const { id } = useFieldStatus("expression");

  function insert(name: string): void {
    const area = document.getElementById(id);
    if (!(area instanceof HTMLTextAreaElement)) return;
    const gap = /[\w"]$/.test(area.value.slice(0, area.selectionStart)) ? " " : "";
    area.setRangeText(gap + name, area.selectionStart, area.selectionEnd, "end");
    const caret = area.selectionEnd;
    setValue("expression", area.value);
    area.focus();
    area.setSelectionRange(caret, caret);
  }
  return (
    <div className="flex flex-col gap-3">
      <TextareaField
        name="expression"
        label={t("label")}
        hint={t("hint")}
        rows={3}
        autoCapitalize="off"
        spellCheck={false}
        className="[&_textarea]:font-mono"
      />
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-sm text-muted">{t("insert")}</legend>
        <div className="flex max-h-44 flex-wrap gap-1.5 overflow-y-auto p-0.5">
          {context.expressionInputs.map(({ name, title }) => (
            <Button key={name} size="small" title={name} onClick={() => insert(name)}>
              {title}
            </Button>
          ))}
        </div>
      </fieldset>
      <details className="text-sm">
        <summary className="link w-fit cursor-pointer py-1">{t("help")}</summary>
        <dl className="mt-2 flex flex-col gap-2.5 rounded-lg bg-sunken p-4">
          {EXAMPLE_NAMES.map((name) => (
            <div key={name}>
              <dt className="text-muted">{t(`examples.${name}`)}</dt>
              <dd className="font-mono">{EXAMPLES[name]}</dd>
            </div>
          ))}
          <div>
            <dt className="text-muted">{t("functions")}</dt>
            <dd className="font-mono text-xs/5">{context.functions.join(", ")}</dd>
          </div>
        </dl>
      </details>
    </div>
  );
}
