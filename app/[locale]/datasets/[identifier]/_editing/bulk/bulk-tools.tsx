import { useTranslations } from "next-intl";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Checkbox } from "@/app/_ui/inputs/input";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { selectionOf, toSearchParams } from "@/lib/query/record-query";
import { runningBulkJob } from "@/lib/records/bulk/bulk";
import type { Listing } from "@/lib/records/read/list";
import { MOVE_NAMES, movesFrom } from "@/lib/records/transitions";
import { editableFields } from "@/lib/records/write/input";
import { datasetPath } from "@/lib/site/paths";
import type { LeadingColumn } from "../../_table/record-table";
import { formField } from "../form-field";
import { BulkBar } from "./lazy";
import { PAGE_BOX, RECORD_BOX } from "./selection-boxes";

function mayChangeMany(view: DatasetView): boolean {
  return can(view, "edit_record") || can(view, "edit_record_metadata");
}

function SelectionBox({ id }: { id?: number }): ReactNode {
  const t = useTranslations("records.bulk");
  const label = id ? t("selectRecord", { id }) : t("selectPage");
  return (
    <Checkbox
      name={id ? RECORD_BOX : PAGE_BOX}
      value={id}
      aria-label={label}
      autoComplete="off"
      className="-my-0.5"
    />
  );
}

/**
 * The table's column of checkboxes. They are plain HTML that `BulkBar` reads from the DOM, so that
 * rows need no client components.
 */
export function selectionColumn(view: DatasetView): LeadingColumn | undefined {
  if (!mayChangeMany(view)) return undefined;
  return { head: <SelectionBox />, cell: ({ id }) => <SelectionBox id={id} /> };
}

export async function BulkTools({ listing }: { listing: Listing }): Promise<ReactNode> {
  const { view, statuses } = listing.plan;
  if (!mayChangeMany(view)) return null;
  const locale = await getLocale();
  const mayCurate = can(view, "edit_record_metadata");
  const possible = statuses.flatMap(movesFrom);
  const fields = can(view, "edit_record") ? editableFields(view) : [];
  return (
    <FormMessages only={["records"]}>
      <BulkBar
        dataset={view.dataset.id}
        path={datasetPath(view.dataset)}
        query={String(toSearchParams(selectionOf(listing.query)))}
        shownIds={listing.records.map(({ id }) => id)}
        total={listing.totalIsExact ? listing.total : undefined}
        kinds={[
          ...MOVE_NAMES.filter((move) => mayCurate && possible.includes(move)),
          ...(mayCurate ? (["quality"] as const) : []),
          ...(fields.length > 0 ? (["value"] as const) : []),
        ]}
        fields={fields.map((field) => formField(field, locale))}
        named={view.fields.map(({ id, identifier }) => ({ id, identifier }))}
        runningJob={await runningBulkJob(view)}
      />
    </FormMessages>
  );
}
