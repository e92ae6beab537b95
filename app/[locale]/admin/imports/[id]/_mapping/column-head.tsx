"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Input, Select } from "@/app/_ui/inputs/input";
import { Th } from "@/app/_ui/table";
import { FIELD_TYPES, type FieldType } from "@/lib/model/values/types";
import type { ColumnMapping, DisplayPreview, DisplayTable } from "./display-preview";

type Target = ColumnMapping[string];

// These option values cannot clash with a field, because identifiers never start with an
// underscore.
const [SKIP, CREATE] = ["_skip", "_create"];

function targetOf(value: string): Target {
  return value === SKIP ? { skip: true } : value === CREATE ? { create: {} } : { field: value };
}

/** A heading of the preview table: the column's name in the file, and a select for its field. */
export function ColumnHead({
  column,
  target,
  preview: { fields, mayAddFields },
  onChange,
}: {
  column: DisplayTable["columns"][number];
  target: Target;
  preview: DisplayPreview;
  onChange: (target: Target) => void;
}): ReactNode {
  const [t, types] = [useTranslations("import.wizard"), useTranslations("dataset.types")];
  const name = column.title || t("column", { number: column.index + 1 });
  const field = fields.find(({ identifier }) => "field" in target && target.field === identifier);
  const create = "create" in target ? target.create : undefined;
  const title = create?.title ?? column.title;
  return (
    <Th className="min-w-44 py-3 sm:min-w-40 align-top">
      <div className="flex flex-col gap-1.5 font-normal">
        <span
          title={name}
          className="line-clamp-2 h-[2lh] w-0 min-w-full content-end font-semibold"
        >
          {name}
        </span>
        <Select
          aria-label={t("fieldFor", { column: name })}
          value={field?.identifier ?? (create ? CREATE : SKIP)}
          onChange={(event) => onChange(targetOf(event.target.value))}
          className={"skip" in target ? "border-dashed" : undefined}
        >
          {fields.map(({ identifier, title, required }) => (
            <option key={identifier} value={identifier}>
              {required ? t("required", { title }) : title}
            </option>
          ))}
          {(mayAddFields || create) && <option value={CREATE}>{t("newField")}</option>}
          <option value={SKIP}>{t("skip")}</option>
        </Select>
        {create ? (
          <>
            <Input
              key={title}
              aria-label={t("titleFor", { column: name })}
              defaultValue={title}
              placeholder={t("fieldTitle")}
              maxLength={500}
              size={1}
              onBlur={({ target: { value } }) => {
                if (value !== title) onChange({ create: { ...create, title: value } });
              }}
            />
            <Select
              aria-label={t("typeFor", { column: name })}
              value={create.type ?? column.type}
              onChange={({ target: { value } }) =>
                onChange({ create: { ...create, type: value as FieldType } })
              }
            >
              {FIELD_TYPES.map((type) => (
                <option key={type} value={type}>
                  {types(type)}
                </option>
              ))}
            </Select>
          </>
        ) : (
          <span className={field ? "text-muted" : "text-warning"}>
            {field ? types(field.type) : t("skipped")}
          </span>
        )}
      </div>
    </Th>
  );
}
