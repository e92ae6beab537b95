// Things for the rows of several areas to act upon.
import type { NewDatasetInput } from "@/lib/dictionary/schemas";
import { addRows, makeDataset } from "../datasets";
import { once, unique } from "./table";

/** The identifier of a new dataset with the field `name`. Record 1 is published, record 2 new. */
export async function newDataset(input: Partial<NewDatasetInput> = {}) {
  const identifier = unique("towns");
  await makeDataset(identifier, { fields: [{ identifier: "name" }], ...input }, [["Košice"]]);
  await addRows(identifier, [["Prešov"]], "new");
  return identifier;
}

/** Shared, so only for reading. */
export const publicDataset = once(newDataset);
export const hiddenDataset = once(() => newDataset({ published: false }));
