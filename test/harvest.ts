import { transaction } from "@/db/connection";
import { createCategory } from "@/lib/dictionary/categories/create-category";
import { OPERATOR } from "@/lib/model/access/actor";
import { addRows, makeDataset } from "./datasets";

export const AWKWARD = '</script><b>"a" & \\ \u0001';

/** `contracts` is described in full, `bare` has nothing but a title, and `draft` is hidden. */
export async function makeHarvestedDatasets() {
  const title = { en: "Money", sk: "Peniaze" };
  const category = await transaction((tx) => createCategory(OPERATOR, { title }, tx));
  await makeDataset(
    "contracts",
    {
      title: { en: "Public contracts", sk: "Verejné zmluvy" },
      description: { en: `Who paid whom. ${AWKWARD}`, sk: "Kto komu zaplatil. ".repeat(300) },
      categoryId: category.id,
      language: "sk",
      provider: "Úrad vlády",
      sources: ["https://example.org/a|b", "A letter"],
      updateFrequency: "irregular",
      licence: "CC BY 4.0",
      keywords: ["tenders", "public money"],
      fields: [
        { identifier: "town" },
        { identifier: "amount", type: "decimal" },
        { identifier: "bids", type: "integer" },
        { identifier: "signed", type: "date" },
        { identifier: "entered", type: "datetime" },
        { identifier: "paid", type: "boolean" },
        { identifier: "note", hidden: true },
      ],
    },
    [
      ["Košice", "10.50", "3", "2020-01-31", "2020-02-01T08:30:00", "true"],
      ["=Žilina", "12345678901234567890.12", "1", null, null, "false"],
      ["Košice", "99", null, null, null, null],
    ],
  );
  await addRows("contracts", [["Waiting"]], "new");
  await makeDataset("bare", { title: "B" });
  await makeDataset("custom", { licence: "Ask the town hall", keywords: ["tenders"] });
  await makeDataset("linked", { licence: "https://example.org/terms{1}" });
  await makeDataset("draft", { published: false });
}
