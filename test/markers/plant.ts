import { updateField } from "@/lib/dictionary/fields/update-field";
import { saveSettings } from "@/lib/import/mapping/saved-settings";
import { OPERATOR } from "@/lib/model/access/actor";
import { profileFields } from "@/lib/profiles/compute";
import { editRecord } from "@/lib/records/write/edit";
import { savePage } from "@/lib/site/pages";
import { saveSource } from "@/lib/sources/save";
import { addRows, makeDataset } from "../datasets";
import { plantHeldEdition } from "../held-edition";

/** Every marker is this and a word for its place. No request holds one whole, so none is an echo. */
export const MARKERS = /qzhidden[a-z]+/gi;
export const CONTROL = "qzvisible";

export const PLANTED = [
  "qzhiddendataset",
  "qzhiddendeleted",
  "qzhiddenfield",
  "qzhiddenfieldtitle",
  "qzhiddenidentifier",
  "qzhiddennew",
  "qzhiddenold",
  "qzhiddenrow",
  "qzhiddensuspended",
  "qzhiddentitle",
  "qzhiddenvalue",
];

/** The dataset `open` (id 1) with records 1 to 5, of which 1 is published, and the hidden `closed`. */
export async function plantMarkers() {
  const hidden = { identifier: "qzhiddenfield", title: "qzhiddenfieldtitle", hidden: true };
  const fields = [{ identifier: "name" }, hidden, { identifier: "note", hidden: true }];
  const row = (name: string) => [name, "qzhiddenvalue", "qzhiddenvalue"];
  await makeDataset("open", { fields }, [row("qzhiddenold"), row("qzhiddensuspended")]);
  await addRows("open", [row("qzhiddennew")], "new");
  await addRows("open", [row("qzhiddendeleted")], "deleted");
  await addRows("open", [row("qzhiddenloaded")], "loaded");
  // Profiles from before the correction and the withdrawal.
  await profileFields.run(new AbortController().signal);
  await editRecord(OPERATOR, { dataset: "open", id: 1 }, { values: { name: CONTROL } });
  await editRecord(OPERATOR, { dataset: "open", id: 2 }, { metadata: { _status: "suspended" } });

  await saveSettings(OPERATOR, "open", { reading: {}, columns: [], skipped: [], key: ["name"] });
  const url = "http://qzhiddenuser:qzhiddenpassword@localhost/qzhiddenpath?qzhiddentoken";
  await saveSource(OPERATOR, "open", { url, schedule: "manual" });
  await plantHeldEdition("open", "name", "qzhiddenfield");

  const closed = { published: false, title: "qzhiddentitle", keywords: ["qzhiddendataset"] };
  await makeDataset("closed", { ...closed, fields: [{ identifier: "name" }] }, [["qzhiddenrow"]]);
  await makeDataset("qzhiddenidentifier", { published: false, fields: [{ identifier: "name" }] });
  for (const [dataset, field] of [
    ["open", "qzhiddenfield"],
    ["closed", "name"],
  ] as const) {
    await updateField(OPERATOR, dataset, "name", { references: { dataset: "open", field } });
  }

  const page = await savePage(OPERATOR, { title: "About", body: "qzhiddenformertext" });
  await savePage(OPERATOR, { id: page.id, title: "About", body: CONTROL });
}
