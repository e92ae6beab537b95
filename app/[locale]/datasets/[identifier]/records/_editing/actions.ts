"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { withInputNames } from "@/app/_actions/input-names";
import { changedValues } from "@/app/[locale]/admin/datasets/_parts/changed-values";
import { getView, getViewFor } from "@/lib/dictionary/reading/views";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { typedIn } from "@/lib/model/values/parse-typed";
import { restoreRecord } from "@/lib/records/history/restore";
import { getRecord } from "@/lib/records/read/get";
import { MOVES } from "@/lib/records/transitions";
import { createRecord } from "@/lib/records/write/create";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { datasetPath, recordPath } from "@/lib/site/paths";
import { curationValues, storedTexts, typedValues } from "./form-values";
import {
  curationSchema,
  destroySchema,
  moveSchema,
  recordFormSchema,
  restoreSchema,
} from "./schemas";

/**
 * The forms refuse a duplicate key, because a person can choose another. The API only warns of one.
 */
const UNIQUE = { uniqueKeys: true };

function pathAfter(view: DatasetView, { id, status }: DataRecord): string {
  return view.statuses.includes(status) ? recordPath(view.dataset, id) : datasetPath(view.dataset);
}

export const saveRecordAction: ActionOf<typeof recordFormSchema> = action.editsOrCreates(
  recordFormSchema,
  async (input, { actor, locale }) => {
    const view = await getViewFor(
      actor,
      input.dataset,
      input.record ? "edit_record" : "create_record",
    );
    const record = input.record && (await getRecord(view, input.record.id));
    return record && { values: storedTexts(view, record, input, locale) };
  },
  async (input, { actor, locale, t, stored }) => {
    const { dataset } = input;
    const view = await getView(actor, dataset);
    const edited = input.record && (await getRecord(view, input.record.id));
    const { values, readings, controlOf } = typedValues(view, input, stored?.values);
    const spelling = typedIn(locale, readings);
    const saving = edited
      ? editRecord(actor, { dataset, id: edited.id, ...UNIQUE }, { values }, spelling)
      : createRecord(actor, dataset, values, spelling, UNIQUE);
    const record = await withInputNames(controlOf, saving);
    const outcome = !edited ? "created" : record.version === edited.version ? "same" : "saved";
    return {
      notice: t(`records.done.${outcome}`, { id: record.id }),
      redirectTo: pathAfter(view, record),
    };
  },
);

export const moveRecordAction: ActionOf<typeof moveSchema> = action.command(
  moveSchema,
  async ({ move, ...recordRef }, { actor, t }) => {
    const metadata = { _status: MOVES[move].to };
    const record = await editRecord(actor, { ...recordRef, ...UNIQUE }, { metadata });
    const view = await getView(actor, recordRef.dataset);
    const stays = view.statuses.includes(record.status);
    return {
      notice: t(`records.done.${move}`),
      redirectTo: stays ? undefined : datasetPath(view.dataset),
    };
  },
);

export const curateRecordAction: ActionOf<typeof curationSchema> = action.edits(
  curationSchema,
  async ({ dataset, id }, { actor, locale }) => {
    return curationValues(
      await getRecord(await getViewFor(actor, dataset, "edit_record_metadata"), id),
      locale,
    );
  },
  async ({ dataset, id, reading, ...values }, { actor, locale, t, stored }) => {
    const recordRef = { dataset, id };
    const metadata = changedValues(values, stored);
    const spelling = typedIn(locale, { _validity_date: reading });
    await editRecord(actor, recordRef, { metadata }, spelling);
    return { notice: t("records.done.saved") };
  },
);

export const restoreRecordAction: ActionOf<typeof restoreSchema> = action.command(
  restoreSchema,
  async ({ changeId, ...recordRef }, { actor, t }) => {
    const { version } = await restoreRecord(actor, { ...recordRef, ...UNIQUE }, changeId);
    return {
      notice: t(version === recordRef.version ? "records.done.same" : "records.done.restored"),
    };
  },
);

export const destroyRecordAction: ActionOf<typeof destroySchema> = action.command(
  destroySchema,
  async (recordRef, { actor, t }) => {
    await destroyRecord(actor, recordRef);
    return {
      notice: t("records.done.destroyed", { id: recordRef.id }),
      redirectTo: datasetPath((await getView(actor, recordRef.dataset)).dataset),
    };
  },
);
