import type { z } from "zod";
import { getSavedSettings } from "@/lib/import/mapping/saved-settings";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { getSource } from "@/lib/sources/state";
import type { sourceFormSchema } from "./schema";

const FIRST_TIMING = { schedule: "daily", hour: 4, weekday: 1, dayOfMonth: 1 } as const;

export async function sourceFormValues(
  view: DatasetView,
): Promise<z.input<typeof sourceFormSchema>> {
  const [source, saved] = await Promise.all([getSource(view), getSavedSettings(view)]);
  const mayCurate = can(view, "edit_record_metadata");
  const { schedule, hour, weekday, dayOfMonth } = source ?? FIRST_TIMING;
  return {
    ...{ datasetId: view.dataset.id, url: source?.url ?? "", schedule, hour, weekday, dayOfMonth },
    publish: mayCurate && (source?.publish ?? false),
    suspendMissing: mayCurate && (source?.suspendMissing ?? saved.missing === "suspend"),
  };
}
