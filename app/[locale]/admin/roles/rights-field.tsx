"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ListCheckboxes } from "@/app/_ui/form/choices";
import { FieldGroup } from "@/app/_ui/form/field-group";
import { RIGHTS, type Right } from "@/lib/model/access/actor";

const GROUPS = ["records", "hidden", "datasets", "people", "site"] as const;

const GROUP_OF: Record<Right, (typeof GROUPS)[number]> = {
  edit_record: "records",
  create_record: "records",
  edit_record_metadata: "records",
  edit_locked_record: "records",
  import_from_file: "records",
  edit_dataset_description: "datasets",
  create_dataset: "datasets",
  destroy_dataset: "datasets",
  manage_users: "people",
  block_users: "people",
  grant_rights: "people",
  view_hidden_datasets: "hidden",
  view_hidden_fields: "hidden",
  view_hidden_records: "hidden",
  search_in_hidden_fields: "hidden",
  search_in_hidden_records: "hidden",
  moderate_comments: "site",
  edit_site: "site",
  use_in_development: "site",
};

/** Every right, in groups, for the list `rights` of a user or a role. */
export function RightsField({
  label,
  hint,
  notes,
}: {
  label: string;
  hint?: string;
  notes?: (right: Right) => ReactNode;
}): ReactNode {
  const t = useTranslations("account");
  const choice = (right: Right) => ({
    value: right,
    label: t(`rights.${right}`),
    hint: (
      <span className="flex min-h-5 flex-wrap items-center gap-x-2 gap-y-1">
        <code className="text-xs">{right}</code>
        {notes?.(right)}
      </span>
    ),
  });
  return (
    <FieldGroup name="rights" label={label} hint={hint}>
      <div className="mt-3 grid gap-x-8 gap-y-6 md:grid-cols-2">
        {GROUPS.map((group) => (
          <fieldset key={group} className="min-w-0">
            <legend className="eyebrow mb-3 w-full border-b pb-1.5">
              {t(`rightGroups.${group}`)}
            </legend>
            <ListCheckboxes
              name="rights"
              choices={RIGHTS.filter((right) => GROUP_OF[right] === group).map(choice)}
            />
          </fieldset>
        ))}
      </div>
    </FieldGroup>
  );
}
