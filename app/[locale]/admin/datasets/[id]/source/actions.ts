"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { acceptEdition, dropEdition } from "@/lib/sources/fetch/answer";
import { removeSource, saveSource } from "@/lib/sources/save";
import { runSourceNow } from "@/lib/sources/start";
import { adminDatasetPath } from "../../_parts/paths";
import { ADMIN_DATASET_TABS } from "../../_parts/tabs";
import { sourceFormValues } from "./form-values";
import { ofDatasetSchema, ofEditionSchema, sourceFormSchema } from "./schema";

export const saveSourceAction: ActionOf<typeof sourceFormSchema> = action.edits(
  sourceFormSchema,
  async ({ datasetId }, { actor }) => {
    return sourceFormValues(await getViewFor(actor, datasetId, "edit_dataset_description"));
  },
  async ({ datasetId, ...source }, { actor, t }) => {
    await saveSource(actor, datasetId, source);
    return { notice: t("sources.saved") };
  },
);

export const runSourceAction: ActionOf<typeof ofDatasetSchema> = action.command(
  ofDatasetSchema,
  async ({ datasetId }, { actor }) => {
    await runSourceNow(actor, datasetId);
    return { redirectTo: adminDatasetPath({ id: datasetId }, ADMIN_DATASET_TABS.source.path) };
  },
);

export const removeSourceAction: ActionOf<typeof ofDatasetSchema> = action.command(
  ofDatasetSchema,
  async ({ datasetId }, { actor, t }) => {
    await removeSource(actor, datasetId);
    return { notice: t("sources.removed") };
  },
);

export const acceptEditionAction: ActionOf<typeof ofEditionSchema> = action.command(
  ofEditionSchema,
  async ({ datasetId, id }, { actor }) => {
    await acceptEdition(actor, datasetId, id);
    return { redirectTo: adminDatasetPath({ id: datasetId }, ADMIN_DATASET_TABS.source.path) };
  },
);

export const dropEditionAction: ActionOf<typeof ofEditionSchema> = action.command(
  ofEditionSchema,
  async ({ datasetId, id }, { actor, t }) => {
    await dropEdition(actor, datasetId, id);
    return { notice: t("sources.held.dropped") };
  },
);
