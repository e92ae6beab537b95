import { transaction } from "@/db/connection";
import { createDataset } from "@/lib/dictionary/datasets/create-dataset";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import type { NewDatasetInput } from "@/lib/dictionary/schemas";
import { type Actor, OPERATOR, type Right, VISITOR } from "@/lib/model/access/actor";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { parseRecordQuery } from "@/lib/query/record-query";
import { listRecords } from "@/lib/records/read/list";
import { changeRecords } from "@/lib/records/write/change";

/** For reads alone: it has no user to sign a write with. */
export function readerWith(...rights: Right[]): Actor {
  return { ...VISITOR, rights };
}

/** Appends rows of stored values, one for each field in their order. */
export function addRows(dataset: string, rows: Value[][], status: Status = "published") {
  return transaction(async (tx) => {
    const locked = await lockDataset(tx, OPERATOR, dataset, "records");
    return changeRecords(tx, locked, (change) => change.append([rows], status));
  });
}

/** A published dataset with these published rows, whose ids count from 1. */
export async function makeDataset(
  identifier: string,
  input: Partial<NewDatasetInput>,
  rows: Value[][] = [],
) {
  const whole = { identifier, title: identifier, published: true, ...input };
  await transaction((tx) => createDataset(OPERATOR, whole, tx));
  await addRows(identifier, rows);
}

/** What the actor gets for these parameters of a dataset's address. */
export async function listing(
  dataset: string,
  params: ConstructorParameters<typeof URLSearchParams>[0] = "",
  actor: Actor = VISITOR,
) {
  return listRecords(await getView(actor, dataset), parseRecordQuery(new URLSearchParams(params)));
}

export async function listedIds(...args: Parameters<typeof listing>) {
  return (await listing(...args)).records.map((record) => record.id);
}
