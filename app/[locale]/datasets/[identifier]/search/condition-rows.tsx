"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/app/_ui/button";
import { usePreHydrationEdits } from "@/app/_ui/inputs/use-pre-hydration-edits";
import { LIMITS } from "@/lib/base/limits";
import { BLANK_ROW, type Row } from "./choices";
import { ConditionRow, type FieldChoice } from "./condition-row";

/**
 * The condition rows. Their Add and Remove buttons are submit buttons, so that without JavaScript
 * the server adds and removes rows.
 */
export function ConditionRows({
  fields,
  initial,
}: {
  fields: FieldChoice[];
  initial: Row[];
}): ReactNode {
  const t = useTranslations("search.advanced");
  const [rows, setRows] = useState(initial);
  const list = usePreHydrationEdits<HTMLDivElement>();

  function showAndFocus(next: Row[], at: number): void {
    flushSync(() => setRows(next.length > 0 ? next : [BLANK_ROW]));
    const firstControls = [...(list.current?.querySelectorAll<HTMLElement>("[name=field]") ?? [])];
    (firstControls[at] ?? firstControls.at(-1))?.focus();
  }

  return (
    <div ref={list} className="space-y-4 md:space-y-2.5">
      {rows.map((row, at) => (
        <ConditionRow
          key={at}
          row={row}
          at={at}
          fields={fields}
          onChange={(changed) => setRows(rows.with(at, changed))}
          onRemove={() => showAndFocus(rows.toSpliced(at, 1), at)}
        />
      ))}
      <Button
        type="submit"
        name="add"
        variant="quiet"
        size="small"
        className="-ml-2"
        disabled={rows.length >= LIMITS.conditions}
        onClick={(event) => {
          event.preventDefault();
          showAndFocus([...rows, BLANK_ROW], rows.length);
        }}
      >
        <Plus />
        {t("add")}
      </Button>
    </div>
  );
}
