"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { Table, Td, Th } from "@/app/_ui/table";
import { emptyValue } from "@/app/_ui/values/empty-value";
import { ColumnHead } from "./column-head";
import type { ColumnMapping, DisplayTable } from "./display-preview";
import type { LivePreview } from "./use-preview";

const LONG_TEXT = 35;
const SKIPPED = { skip: true } as const;

/**
 * Maps a column to a target. A field can have only one column, so a column that had it before is
 * skipped.
 */
function withTarget(mapping: ColumnMapping, index: number, target: ColumnMapping[string]) {
  const others = Object.entries(mapping).map(([at, other]) => {
    const displaced = "field" in target && "field" in other && other.field === target.field;
    return [at, displaced ? SKIPPED : other];
  });
  return { ...Object.fromEntries(others), [index]: target };
}

export function PreviewTable({
  live: { choices, preview, pending, change },
  table: { columns, rows, mapping: shown },
}: {
  live: LivePreview;
  table: DisplayTable;
}): ReactNode {
  const [t, ui] = [useTranslations("import.wizard"), useTranslations("frame.ui")];
  const mapping = { ...shown, ...choices.mapping };
  const types = columns.map(({ index, type }) => {
    const target = shown[index] ?? SKIPPED;
    if ("skip" in target) return undefined;
    if ("create" in target) return target.create.type ?? type;
    return preview.fields.find(({ identifier }) => identifier === target.field)?.type;
  });
  return (
    <Table label={t("preview")}>
      <thead>
        <tr>
          <Th numeric className="w-0 py-3 font-normal text-muted">
            {t("line")}
          </Th>
          {columns.map((column) => (
            <ColumnHead
              key={column.index}
              column={column}
              target={mapping[column.index] ?? SKIPPED}
              preview={preview}
              onChange={(target) => change({ mapping: withTarget(mapping, column.index, target) })}
            />
          ))}
        </tr>
      </thead>
      <tbody aria-busy={pending} className="transition-opacity aria-busy:opacity-50">
        {rows.map(({ line, cells, surplus }) => (
          <tr key={line}>
            <Th
              scope="row"
              numeric
              className={
                surplus || cells.some(({ reason }) => reason)
                  ? "bg-danger-soft text-danger"
                  : "text-muted"
              }
            >
              {line}
            </Th>
            {cells.map(({ text, reason }, at) => {
              const [type, problem] = [types[at], at === 0 ? (surplus ?? reason) : reason];
              return (
                <Td
                  key={at}
                  numeric={type && FIELD_TYPE_UI[type].numeric && !problem}
                  className={classes(
                    Boolean(reason ?? surplus) && "bg-danger-soft",
                    (text?.length ?? 0) > LONG_TEXT && "min-w-44",
                    !type && text !== null && "text-muted line-through",
                  )}
                >
                  {text ?? emptyValue(ui("empty"))}
                  {problem && <span className="block text-xs text-danger">{problem}</span>}
                </Td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
