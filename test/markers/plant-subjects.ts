// The datasets that the rows of the rights table act upon, with markers in and around them.
import { transaction } from "@/db/connection";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { saveSettings } from "@/lib/import/mapping/saved-settings";
import { OPERATOR } from "@/lib/model/access/actor";
import { addRows, makeDataset } from "../datasets";
import type { MakeSubject } from "../rights/subjects";

const HIDDEN = { identifier: "qzhiddenfield", title: "qzhiddenfieldtitle", hidden: true };

/** Has hidden fields, an unpublished record and a reference to a hidden dataset, which hinder nothing. */
export const markedSubject: MakeSubject = async (identifier, given, [value = "", ...others]) => {
  const [first, ...more] = given.fields ?? [{ identifier: "name" }];
  const name = { references: { dataset: "qzhiddenidentifier", field: "name" }, ...first };
  const hasNote = more.some((field) => field.identifier === "note");
  const hidden = hasNote ? [HIDDEN] : [{ identifier: "note", hidden: true }, HIDDEN];
  const fields = [name, ...more, ...hidden];
  const rest = [...more.map((_, at) => others[at] ?? null), ...hidden.map(() => "qzhiddenvalue")];
  await makeDataset(identifier, { ...given, fields }, [[value, ...rest]]);
  await addRows(identifier, [["qzhiddennew", ...rest]], "new");
};

/** Puts hidden things in the way of writes, whose refusals and warnings must then not name them. */
export async function entangle(identifier: string): Promise<void> {
  const required = { ...HIDDEN, identifier: "qzhiddenfield_2", required: true };
  const derived = { ...HIDDEN, identifier: "qzhiddenfield_3", expression: "upper(name)" };
  await transaction((tx) => addFields(OPERATOR, identifier, [required, derived], tx));
  const key = ["name", "qzhiddenfield"];
  await saveSettings(OPERATOR, identifier, { reading: {}, columns: [], skipped: [], key });
  const fields = [{ identifier: "name", references: { dataset: identifier, field: "name" } }];
  const referrer = { title: "qzhiddentitle", published: false, fields };
  await makeDataset(`qzhiddenidentifier_${identifier}`, referrer);
}
