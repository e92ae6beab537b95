import { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { writeOptimistically } from "@/lib/base/optimistic-write";
import { getView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import { acceptEdition, dropEdition } from "@/lib/sources/fetch/answer";
import { removeSource, saveSource } from "@/lib/sources/save";
import { sourceSchema } from "@/lib/sources/schema";
import { runSourceNow } from "@/lib/sources/start";
import { getSource } from "@/lib/sources/state";
import { type Operation, operation } from "../_core/operation";
import { snakeCased } from "../_core/snake-cased";
import { sourceJson, sourceShape } from "../_shapes/source";

const SHARED = { tag: "imports", right: "edit_dataset_description" } as const;
const PATH = "/datasets/{dataset}/source";

const { url, schedule, hour, weekday, dayOfMonth, publish, suspendMissing } = sourceSchema.shape;
/**
 * The source's schema without its defaults, so that a property left out of a PATCH stays unchanged.
 */
const changesSchema = z
  .object({
    ...{ url, schedule, hour: hour.unwrap(), weekday: weekday.unwrap() },
    ...{ dayOfMonth: dayOfMonth.unwrap(), publish: publish.unwrap() },
    suspendMissing: suspendMissing.unwrap(),
  })
  .partial();

export async function currentSource(
  actor: Actor,
  dataset: string | number,
): Promise<z.input<typeof sourceShape>> {
  const source = await getSource(await getView(actor, dataset));
  if (!source) throw new Refusal("not_found", "source_not_found");
  return sourceJson(source);
}

const read = operation(
  { ...SHARED, id: "getSource", method: "GET", path: PATH, reply: sourceShape },
  ({ actor, path }) => currentSource(actor, path.dataset),
);

const save = operation(
  {
    ...SHARED,
    id: "saveSource",
    method: "PATCH",
    path: PATH,
    body: snakeCased(changesSchema),
    reply: sourceShape,
  },
  async ({ actor, path, body }) => {
    const view = await getView(actor, path.dataset);
    const read = async () => ({ schedule: "manual" as const, ...(await getSource(view)), url: "" });
    await writeOptimistically(await read(), read, (stored) =>
      saveSource(actor, view.dataset.id, { ...stored, ...body }),
    );
    return currentSource(actor, path.dataset);
  },
);

const remove = operation(
  { ...SHARED, id: "removeSource", method: "DELETE", path: PATH },
  async ({ actor, path }) => {
    await removeSource(actor, path.dataset);
    return undefined;
  },
);

const run = operation(
  {
    ...SHARED,
    id: "runSource",
    method: "POST",
    path: `${PATH}/run`,
    reply: sourceShape,
    status: 202,
  },
  async ({ actor, path }) => {
    await runSourceNow(actor, path.dataset);
    return currentSource(actor, path.dataset);
  },
);

const accept = operation(
  {
    ...SHARED,
    id: "acceptEdition",
    method: "POST",
    path: `${PATH}/held/{held}/accept`,
    reply: sourceShape,
    status: 202,
  },
  async ({ actor, path }) => {
    await acceptEdition(actor, path.dataset, path.held);
    return currentSource(actor, path.dataset);
  },
);

const drop = operation(
  {
    ...SHARED,
    id: "dropEdition",
    method: "POST",
    path: `${PATH}/held/{held}/drop`,
    reply: sourceShape,
  },
  async ({ actor, path }) => {
    await dropEdition(actor, path.dataset, path.held);
    return currentSource(actor, path.dataset);
  },
);

export const SOURCES: Operation[] = [read, save, remove, run, accept, drop];
