import { currentSite } from "@/app/_site/settings";
import type { DatasetView } from "@/lib/model/access/view";
import { offersFeature } from "@/lib/site/features";

export async function offersCharts({ actor }: DatasetView): Promise<boolean> {
  return offersFeature(await currentSite(), actor, "charts");
}
