import { transaction } from "@/db/connection";
import { getView } from "@/lib/dictionary/reading/views";
import { enqueueJob } from "@/lib/jobs/jobs";
import { OPERATOR } from "@/lib/model/access/actor";
import { bulkJob } from "@/lib/records/bulk/bulk";
import type { BulkAction } from "@/lib/records/bulk/schema";
import { getRecord } from "@/lib/records/read/get";
import { newDataset, publicDataset } from "../subjects";
import { action, EVERYONE, only, page, type Row, route, SUPER_USER } from "../table";

const EDITORS = only("data_editor");
const REVIEWERS = only("data_editor", "power_user");
const RECORDS = "/api/v1/datasets/{dataset}/records";

/** The published record of a new dataset, with the rest of an action's input. */
function onRecord(rest: object = {}) {
  return async () => {
    const view = await getView(OPERATOR, await newDataset());
    const { id, version } = await getRecord(view, 1);
    return { dataset: view.dataset.id, id, version, ...rest };
  };
}

function call(rest: string, body?: object) {
  return async () => ({ path: `/api/v1/datasets/${await newDataset()}/records${rest}`, body });
}

function bulk(given: BulkAction) {
  return async () => ({ dataset: await newDataset(), selection: { ids: [1] }, action: given });
}

async function typed(editing: boolean) {
  const { dataset, ...record } = await onRecord()();
  return { dataset, values: { field_name: "Nitra" }, ...(editing && { record }) };
}

function counting(query: string) {
  return async () => ({
    dataset: (await getView(OPERATOR, await publicDataset())).dataset.id,
    query,
  });
}

async function jobOfAnother() {
  const request = await bulk({ move: "delete" })();
  return { id: await transaction((tx) => enqueueJob(tx, OPERATOR, bulkJob, request)) };
}

const under = (rest: string) => async () => `/datasets/${await publicDataset()}/records${rest}`;
const curation = { _quality: "unclear", _locked: true, _validity_date: "" };

export const rows: Row[] = [
  route(`POST ${RECORDS}`, EDITORS, call("", { name: "Nitra" })),
  route(`PATCH ${RECORDS}/{id}`, EDITORS, call("/1", { name: "Nitra" })),
  route(`PATCH ${RECORDS}/{id}`, EDITORS, call("/1", { _status: "suspended" }), {
    when: "of a status",
  }),
  route(`DELETE ${RECORDS}/{id}`, EDITORS, call("/1")),
  route(`DELETE ${RECORDS}/{id}`, SUPER_USER, call("/1?destroy=true"), { when: "to destroy" }),
  route(`GET ${RECORDS}/{id}/history`, EVERYONE, call("/1/history")),
  route(`GET ${RECORDS}/{id}/history`, REVIEWERS, call("/2/history"), { when: "of a new record" }),
  action("saveRecordAction", EDITORS, () => typed(false), { when: "to create" }),
  action("saveRecordAction", EDITORS, () => typed(true), { when: "to edit" }),
  action("moveRecordAction", EDITORS, onRecord({ move: "suspend" })),
  action("curateRecordAction", EDITORS, onRecord({ ...curation, version: undefined })),
  action("restoreRecordAction", EDITORS, onRecord({ changeId: 0 })),
  action("destroyRecordAction", SUPER_USER, onRecord()),
  action("changeManyAction", EDITORS, bulk({ move: "delete" })),
  action("changeManyAction", EDITORS, bulk({ field: "name", value: "Nitra" }), {
    when: "of a value",
  }),
  action("countMatchingAction", EVERYONE, counting("")),
  action("countMatchingAction", REVIEWERS, counting("status=new"), { when: "of new records" }),
  action("readJobAction", SUPER_USER, jobOfAnother),
  action("cancelJobAction", SUPER_USER, jobOfAnother),
  page("/datasets/[identifier]/records/new", EDITORS, under("/new")),
  page("/datasets/[identifier]/records/[id]/edit", EDITORS, under("/1/edit")),
];
