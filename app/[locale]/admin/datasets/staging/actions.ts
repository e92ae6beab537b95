"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { draftFromStaging } from "@/lib/import/staging/load";
import { NEW_DATASET } from "../../imports/_parts/dataset-options";
import { importPath } from "../../imports/_parts/paths";
import { stagingFormSchema } from "./schema";

export const loadStagingAction: ActionOf<typeof stagingFormSchema> = action.creates(
  stagingFormSchema,
  async ({ table, dataset }, { actor }) => {
    const datasetId = dataset === NEW_DATASET ? undefined : Number(dataset);
    return { redirectTo: importPath(await draftFromStaging(actor, table, datasetId)) };
  },
);
