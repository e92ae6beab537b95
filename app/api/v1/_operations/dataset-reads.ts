import { z } from "zod";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { targetsOf } from "@/lib/dictionary/reading/references";
import { getView } from "@/lib/dictionary/reading/views";
import { type Operation, operation } from "../_core/operation";
import { datasetJson, datasetShape, entryJson } from "../_shapes/dataset";

const list = operation(
  {
    id: "listDatasets",
    tag: "datasets",
    method: "GET",
    path: "/datasets",
    reply: z.object({ data: z.array(datasetShape) }),
  },
  async ({ actor }) => {
    const entries = await listDatasets(actor);
    const targets = await targetsOf(
      actor,
      entries.flatMap(({ view }) => view.fields),
    );
    return { data: entries.map((entry) => entryJson(entry, targets)) };
  },
);

const get = operation(
  {
    id: "getDataset",
    tag: "datasets",
    method: "GET",
    path: "/datasets/{dataset}",
    reply: datasetShape,
  },
  async ({ actor, path }) => datasetJson(await getView(actor, path.dataset)),
);

export const DATASET_READS: Operation[] = [list, get];
