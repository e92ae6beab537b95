"use server";

import { refresh } from "next/cache";
import { type ActionOf, action } from "@/app/_actions/action";
import { withInputNames } from "@/app/_actions/input-names";
import { datasetPath, recordPath } from "@/app/_site/paths";
import { requireRight } from "@/lib/access/actor";
import { type DatasetView, findField } from "@/lib/access/view";
import { getView } from "@/lib/dictionary/views";
import { isRefusal } from "@/lib/errors/refusal";
import type { Locale } from "@/lib/i18n/texts";
import { createRecord } from "@/lib/records/create";
import { destroyRecord } from "@/lib/records/destroy";
import { editRecord } from "@/lib/records/edit";
import { getRecord } from "@/lib/records/get";
import { restoreRecord } from "@/lib/records/restore";
import { MOVES } from "@/lib/records/transitions";
import type { DataRecord } from "@/lib/records/types";
import { controlText } from "@/lib/values/format-typed";
import { typedIn } from "@/lib/values/parse-typed";
import {
  byIdentifier,
  controlName,
  curationSchema,
  destroySchema,
  KEY_PREFIX,
  moveSchema,
  recordFormSchema,
  restoreSchema,
} from "./schemas";

/** After a conflict the page shows the record as it is now, around the form that keeps its typing. */
function showConflict(error: unknown): never {
  if (isRefusal(error) && error.kind === "conflict") refresh();
  throw error;
}

function pathAfter(view: DatasetView, { id, status }: DataRecord): string {
  return view.statuses.includes(status) ? recordPath(view.dataset, id) : datasetPath(view.dataset);
}

/** What differs from the text that the form began with. */
function touched(
  typed: Record<string, string>,
  view: DatasetView,
  locale: Locale,
  record?: DataRecord,
): Record<string, string> {
  const isUntouched = (identifier: string, text: string) => {
    const field = findField(view, identifier);
    return field && text === controlText(record?.values[identifier], field, locale);
  };
  return Object.fromEntries(
    Object.entries(typed)
      .map(([key, text]) => [key.slice(KEY_PREFIX.length), text] as const)
      .filter(([identifier, text]) => !record || !isUntouched(identifier, text)),
  );
}

export const saveRecordAction: ActionOf<typeof recordFormSchema> = action.command(
  recordFormSchema,
  async ({ dataset, record: edited, values: typed, readings }, { actor, locale, t }) => {
    requireRight(actor, edited ? "edit_record" : "create_record");
    const view = await getView(actor, dataset);
    const values = touched(typed, view, locale, edited && (await getRecord(view, edited.id)));
    const spelling = typedIn(locale, byIdentifier(readings));
    const saving = edited
      ? editRecord(actor, { dataset, ...edited }, { values }, spelling)
      : createRecord(actor, dataset, values, spelling);
    const record = await withInputNames(controlName, saving).catch(showConflict);
    const outcome = !edited ? "created" : record.version === edited.version ? "same" : "saved";
    return {
      notice: t(`records.done.${outcome}`, { id: record.id }),
      redirectTo: pathAfter(view, record),
    };
  },
);

export const moveRecordAction: ActionOf<typeof moveSchema> = action.command(
  moveSchema,
  async ({ move, ...address }, { actor, t }) => {
    const metadata = { _status: MOVES[move].to };
    const record = await editRecord(actor, address, { metadata }).catch(showConflict);
    const view = await getView(actor, address.dataset);
    const stays = view.statuses.includes(record.status);
    return {
      notice: t(`records.done.${move}`),
      redirectTo: stays ? undefined : datasetPath(view.dataset),
    };
  },
);

export const curateRecordAction: ActionOf<typeof curationSchema> = action.command(
  curationSchema,
  async ({ dataset, id, version, reading, ...metadata }, { actor, locale, t }) => {
    const address = { dataset, id, version };
    const spelling = typedIn(locale, { _validity_date: reading });
    await editRecord(actor, address, { metadata }, spelling).catch(showConflict);
    return { notice: t("records.done.saved") };
  },
);

export const restoreRecordAction: ActionOf<typeof restoreSchema> = action.command(
  restoreSchema,
  async ({ changeId, ...address }, { actor, t }) => {
    const { version } = await restoreRecord(actor, address, changeId).catch(showConflict);
    return {
      notice: t(version === address.version ? "records.done.same" : "records.done.restored"),
    };
  },
);

export const destroyRecordAction: ActionOf<typeof destroySchema> = action.command(
  destroySchema,
  async (address, { actor, t }) => {
    await destroyRecord(actor, address);
    return {
      notice: t("records.done.destroyed", { id: address.id }),
      redirectTo: datasetPath((await getView(actor, address.dataset)).dataset),
    };
  },
);
