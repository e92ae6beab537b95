// Things for the rows of several areas to act upon.
import type { NewDatasetInput } from "@/lib/dictionary/schemas";
import { addRows, makeDataset } from "../datasets";
import { once, unique } from "./table";

export type MakeSubject = (
  identifier: string,
  input: Partial<NewDatasetInput>,
  first: string[],
) => Promise<void>;

let makeSubject: MakeSubject = async (identifier, input, first) => {
  await makeDataset(identifier, { fields: [{ identifier: "name" }], ...input }, [first]);
  await addRows(identifier, [["Prešov", ...first.slice(1)]], "new");
};

/** Lets the marker suite run the same rows on datasets that hold its markers. */
export function makeSubjectsWith(make: MakeSubject): void {
  makeSubject = make;
}

/** The identifier of a new dataset with the field `name`. Record 1 is published, record 2 new. */
export async function newDataset(input: Partial<NewDatasetInput> = {}, first = ["Košice"]) {
  const identifier = unique("towns");
  await makeSubject(identifier, input, first);
  return identifier;
}

/** Shared, so only for reading. */
export const publicDataset = once(newDataset);
export const hiddenDataset = once(() => newDataset({ published: false }));
