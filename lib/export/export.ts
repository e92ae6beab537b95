import { type Column, fieldColumn, RECORD_ID } from "@/lib/datastore/sql";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { splitWords } from "@/lib/model/text/words";
import { isFiltered, type Plan } from "@/lib/query/plan";
import type { Extension } from "./formats";

const NAME_PART_LENGTH = 40;

export function exportedFields(view: DatasetView): Field[] {
  return view.fields.filter((field) => field.inExport);
}

export function exportColumns(view: DatasetView): Column[] {
  return [RECORD_ID, ...exportedFields(view).map(fieldColumn)];
}

/**
 * A name such as `contracts-2024-05-31.csv`. A partial export has its search words or `filtered`
 * before the date.
 */
export function fileName(plan: Plan, q: string, extension: Extension, now = new Date()): string {
  const words = splitWords(q).filter((word) => /^[a-z0-9]+$/.test(word));
  const search = words.join("-").slice(0, NAME_PART_LENGTH).replace(/-$/, "");
  const statuses = plan.statuses.join() === "published" ? [] : plan.statuses;
  const parts = [
    plan.view.dataset.identifier,
    ...statuses,
    search || (isFiltered(plan) && "filtered"),
    now.toISOString().slice(0, 10),
  ];
  return `${parts.filter(Boolean).join("-")}.${extension}`;
}
