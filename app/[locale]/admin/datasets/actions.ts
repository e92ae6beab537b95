"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { localize } from "@/lib/base/i18n/texts";
import { idSchema } from "@/lib/base/ids";
import { defineDataset } from "@/lib/dictionary/datasets/create-dataset";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { seesDataset } from "@/lib/model/access/view";
import { changedValues } from "./_parts/changed-values";
import { datasetFormSchema, datasetFormValues, datasetInput } from "./_parts/dataset-schema";
import { adminDatasetPath, DICTIONARY_PATH } from "./_parts/paths";
import { tabsFor } from "./_parts/tabs";

export const saveDatasetAction: ActionOf<typeof datasetFormSchema> = action.editsOrCreates(
  datasetFormSchema,
  async ({ id }, { actor }) => {
    if (!id) return undefined;
    return datasetFormValues((await getViewFor(actor, id, "edit_dataset_description")).dataset);
  },
  async (values, { actor, locale, t, stored }) => {
    const { id } = values;
    const input = datasetInput(values);
    const before = stored && datasetInput(stored);
    const view = id
      ? await updateDataset(actor, id, changedValues(input, before))
      : await defineDataset(actor, { ...input, title: values.title });
    const { dataset } = view;
    const title = localize(dataset.title, locale);
    const notice = t(id ? "dictionary.done.saved" : "dictionary.done.datasetCreated", { title });
    const [tab] = seesDataset(actor, dataset) ? tabsFor(view) : [];
    if (!tab) return { notice, redirectTo: DICTIONARY_PATH };
    return { notice, redirectTo: id ? undefined : adminDatasetPath(dataset, tab.path) };
  },
);

/** `references` are the ids of the referring fields that the dialog named. */
const destruction = idSchema.extend({ references: z.array(z.int32()).optional() });

export const destroyDatasetAction: ActionOf<typeof destruction> = action.command(
  destruction,
  async ({ id, references }, { actor, locale, t }) => {
    const title = localize((await destroyDataset(actor, id, {}, references)).title, locale);
    return {
      notice: t("dictionary.done.datasetDestroyed", { title }),
      redirectTo: DICTIONARY_PATH,
    };
  },
);
