"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { removeSource, saveSource } from "@/lib/sources/save";
import { runSourceNow } from "@/lib/sources/start";
import { describePath } from "../../_parts/paths";
import { DATASET_TABS } from "../../_parts/tabs";
import { ofDatasetSchema, sourceFormSchema } from "./schema";

export const saveSourceAction: ActionOf<typeof sourceFormSchema> = action(
  sourceFormSchema,
  async ({ datasetId, ...source }, { actor, t }) => {
    await saveSource(actor, datasetId, source);
    return { notice: t("sources.saved") };
  },
);

export const runSourceAction: ActionOf<typeof ofDatasetSchema> = action(
  ofDatasetSchema,
  async ({ datasetId }, { actor }) => {
    await runSourceNow(actor, datasetId);
    return { redirectTo: describePath({ id: datasetId }, DATASET_TABS.source.path) };
  },
);

export const removeSourceAction: ActionOf<typeof ofDatasetSchema> = action(
  ofDatasetSchema,
  async ({ datasetId }, { actor, t }) => {
    await removeSource(actor, datasetId);
    return { notice: t("sources.removed") };
  },
);
