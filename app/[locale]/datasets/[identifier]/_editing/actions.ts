"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { withInputNames } from "@/app/_actions/input-names";
import { idSchema } from "@/lib/base/ids";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { getView } from "@/lib/dictionary/reading/views";
import { spellingOf } from "@/lib/model/values/parse";
import { parseRecordQuery, selectionOf } from "@/lib/query/record-query";
import { type BulkOutcome, changeMany } from "@/lib/records/bulk/bulk";
import { bulkSchema } from "@/lib/records/bulk/schema";
import { listRecords } from "@/lib/records/read/list";

const countSchema = z.object({ dataset: z.int32(), query: z.string() });

/**
 * Counts the matching records exactly. The table stops counting at 10,000, but the confirmation of
 * a bulk change must give the full number.
 */
export const countMatchingAction: ActionOf<typeof countSchema, number> = action.command(
  countSchema,
  async ({ dataset, query }, { actor, locale }) => {
    const selection = selectionOf(parseRecordQuery(new URLSearchParams(query)));
    const counting = { ...selection, sort: undefined, limit: 1, exactCount: true };
    const { total } = await listRecords(
      await getView(actor, dataset),
      counting,
      spellingOf(locale),
    );
    return { data: total };
  },
);

export const changeManyAction: ActionOf<typeof bulkSchema, BulkOutcome> = action.command(
  bulkSchema,
  async (request, { actor, locale }) => {
    const data = await withInputNames(
      () => "action.value",
      changeMany(actor, { ...request, locale }),
    );
    if ("result" in data) refresh();
    return { data };
  },
);

export const publishDatasetAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor, t }) => {
    await updateDataset(actor, id, { published: true });
    return { notice: t("import.result.datasetPublished") };
  },
);
