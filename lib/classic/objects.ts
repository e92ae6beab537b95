import { Refusal } from "@/lib/base/errors/refusal";
import { datasetNotFound, findView, getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { findRecord, recordNotFound } from "@/lib/records/read/get";

// Unlike the rest of the portal, the classic API's contract distinguishes a forbidden object from a
// missing one. That reveals only that the id is in use, which gaps between visible ids show anyway.
const withheld = () => new Refusal("forbidden", "object_withheld");

export async function classicView(actor: Actor, id: string): Promise<DatasetView> {
  const view = await findView(actor, Number(id));
  if (view) return view;
  throw (await findView(OPERATOR, Number(id))) ? withheld() : datasetNotFound(id);
}

export async function classicRecord(view: DatasetView, id: string): Promise<DataRecord> {
  const record = await findRecord(view, id);
  if (record) return record;
  const exists = await findRecord(await getView(OPERATOR, view.dataset.id), id);
  throw exists ? withheld() : recordNotFound(view, id);
}
