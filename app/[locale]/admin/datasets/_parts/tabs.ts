import type { MessageKey } from "@/app/_i18n/title-metadata";
import { can, type DatasetRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";

export interface AdminDatasetTab {
  /** Appended to the dataset's admin path. */
  path: string;
  label: MessageKey;
  /** Any one of these rights opens the tab. */
  rights: readonly DatasetRight[];
}

const DESCRIBE: DatasetRight = "edit_dataset_description";

export const ADMIN_DATASET_TABS = {
  fields: { path: "", label: "dictionary.tabs.fields", rights: [DESCRIBE] },
  information: {
    path: "/information",
    label: "dictionary.tabs.information",
    rights: [DESCRIBE, "destroy_dataset"],
  },
  visibility: { path: "/visibility", label: "dictionary.tabs.visibility", rights: [DESCRIBE] },
  importSettings: { path: "/import-settings", label: "import.settings.tab", rights: [DESCRIBE] },
  source: { path: "/source", label: "sources.tab", rights: [DESCRIBE] },
} as const satisfies Record<string, AdminDatasetTab>;

export function tabsFor(view: DatasetView): AdminDatasetTab[] {
  const tabs: AdminDatasetTab[] = Object.values(ADMIN_DATASET_TABS);
  return tabs.filter(({ rights }) => rights.some((right) => can(view, right)));
}
