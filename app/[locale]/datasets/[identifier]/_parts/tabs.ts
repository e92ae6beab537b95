import { offersComments } from "@/app/[locale]/_community/offered";
import type { Messages } from "@/lib/base/i18n/messages";
import { countConflicts } from "@/lib/import/keyed/conflicts/conflicts";
import type { DatasetView } from "@/lib/model/access/view";
import { offersCharts } from "../chart/offered";

/** Its label is the message `dataset.tabs.NAME`. */
export type TabName = keyof Messages["dataset"]["tabs"];

interface DatasetTab {
  name: TabName;
  /** Appended to the dataset's path. */
  path: string;
  /** Whether to show the tab. Without this, it is always shown. */
  isShown?: (view: DatasetView) => boolean | Promise<boolean>;
}

/** In their order on the page. */
export const DATASET_TABS: DatasetTab[] = [
  { name: "records", path: "" },
  { name: "search", path: "/search" },
  { name: "chart", path: "/chart", isShown: offersCharts },
  { name: "information", path: "/information" },
  { name: "discussion", path: "/discussion", isShown: offersComments },
  { name: "api", path: "/api" },
  {
    name: "conflicts",
    path: "/conflicts",
    isShown: async (view) => (await countConflicts(view)) > 0,
  },
];
