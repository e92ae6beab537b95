import { expect, test } from "vitest";
import { readAuditLog } from "@/lib/audit-log/read";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeDataset, readerWith } from "@/test/datasets";
import { destroyDataset } from "../datasets/destroy-dataset";
import { getView } from "../reading/views";
import { removeField } from "./remove-field";

useDatabase();

const MANAGER = readerWith("edit_dataset_description", "destroy_dataset");

/** A dataset to which a public and a hidden one refer. Gives the id of the public referring field. */
async function referredTo(dataset: string) {
  await makeDataset(dataset, { fields: [{ identifier: "code" }] });
  const fields = [{ identifier: "firm", references: { dataset, field: "code" } }];
  await makeDataset(`${dataset}_open`, { fields });
  await makeDataset(`${dataset}_secret`, { fields, published: false });
  return (await getView(OPERATOR, `${dataset}_open`)).fields[0]?.id ?? 0;
}

async function loggedLosses(actor: Actor, search: string) {
  const { entries } = await readAuditLog(actor, { search });
  return entries.flatMap(({ dataset, label, differences }) =>
    differences
      .filter(({ after }) => after.length === 0)
      .map(({ before }) => `${dataset}.${label} ${before}`),
  );
}

test.each<[string, (announced: number[]) => Promise<unknown>]>([
  ["field", (announced) => removeField(MANAGER, "field", "code", {}, announced)],
  ["whole", (announced) => destroyDataset(MANAGER, "whole", {}, announced)],
])(
  "each reference that goes with its target (%s) is announced and logged",
  async (name, remove) => {
    const seen = await referredTo(name);
    await expect(remove([])).rejects.toThrow("references_changed");
    await remove([seen]);
    const [open, secret] = [`${name}_open.firm ${name}.code`, `${name}_secret.firm ${name}.code`];
    expect(await loggedLosses(OPERATOR, name)).toEqual([secret, open]);
    expect(await loggedLosses(MANAGER, name)).toEqual([open]);
  },
);
