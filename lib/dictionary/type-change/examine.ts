// Works out everything that a change of type would do to values, derived fields, references, the
// key and import conflicts, without changing anything.

import { createHash } from "node:crypto";
import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { importSettings } from "@/db/schema/imports";
import type { Problem } from "@/lib/base/errors/refusal";
import {
  type AffectedRecords,
  countHistoryOf,
  type PendingField,
  PendingValues,
} from "@/lib/datastore/write";
import { can } from "@/lib/model/access/actor";
import type { LockedDataset } from "../lock";
import { nameOfEnd, type ReferenceEnd, referencesAt } from "../reading/references";
import { type ComparedValues, compareValues, shownExample } from "./compare-values";
import { examineConflicts } from "./conflicts";
import type { Affected, Effects, Question, ReferenceEffects } from "./effects";
import type { TypePlan } from "./plan";

const FINGERPRINT_LENGTH = 32;

function shown({ count, examples }: AffectedRecords): Affected {
  return { count, examples: examples.map(shownExample) };
}

function asPending({ view, field }: ReferenceEnd, { typings }: TypePlan): PendingField {
  return { dataset: view.dataset, field, type: (typings.get(field.id) ?? field).type };
}

async function examineReferences(
  tx: Transaction,
  { view }: LockedDataset,
  plan: TypePlan,
  pending: PendingValues,
): Promise<ReferenceEffects[]> {
  const changed = view.fields.filter(({ id }) => plan.typings.has(id));
  const effects: ReferenceEffects[] = [];
  for (const { referrer, target } of await referencesAt(tx, view, changed)) {
    // Counting matches is a search of both fields, and needs the same right.
    if (![referrer, target].every((end) => end.view.searchableFields.includes(end.field))) continue;
    const links = await pending.links(asPending(referrer, plan), asPending(target, plan));
    const [from, to] = [nameOfEnd(referrer), nameOfEnd(target)];
    effects.push({ from, to, lost: shown(links.lost), changed: shown(links.changed) });
  }
  return effects;
}

async function examineImports(
  tx: Transaction,
  { view }: LockedDataset,
  plan: TypePlan,
  pending: PendingValues,
  emptied: number,
): Promise<Pick<Effects, "key" | "column">> {
  const { field } = plan;
  const [settings] = await tx
    .select({ key: importSettings.key, columns: importSettings.columns })
    .from(importSettings)
    .where(eq(importSettings.datasetId, field.datasetId));
  const column = settings?.columns[field.id] ?? null;
  const ids = settings?.key ?? [];
  const key = ids.flatMap((id) => view.fields.find((each) => each.id === id) ?? []);
  if (!ids.includes(field.id) || key.length < ids.length) return { key: null, column };
  const rest = key.filter(({ id }) => id !== field.id);
  const colliding = await pending.collisions(asPending({ view, field }, plan), rest, view.statuses);
  const fields = key.map(({ identifier }) => identifier);
  return { key: { fields, colliding: shown(colliding), emptied }, column };
}

function obstacleOf(
  plan: TypePlan,
  { own, unseenMisfit }: ComparedValues,
  question: Question | null,
): Problem | null {
  if (question) {
    const [one = "", other = ""] = question.readings.map(({ value }) => value);
    const params = { value: question.value, record: String(question.record), one, other };
    const isMark = question.setting === "decimal";
    return { code: isMark ? "retype_needs_mark" : "retype_needs_order", params };
  }
  const { count, examples } = own.emptied;
  if (plan.convert && count > 0 && !plan.emptyInvalid) {
    const listed = examples.map(({ record, before }) => `"${before}" (#${record})`).join(", ");
    return {
      code: own.restored ? "undo_inexact" : "retype_inexact",
      params: { count, examples: listed },
    };
  }
  // Nobody can agree to lose a value that they cannot be shown.
  return unseenMisfit ? { code: "retype_unchecked" } : null;
}

/** The numbers that make a confirmation necessary. An undo loses nothing by what it gives back. */
function lossesOf({
  own,
  derived,
  references,
  key,
}: Pick<Effects, "own" | "derived" | "references" | "key">): Effects["losses"] {
  const sum = (counts: Affected[]) => counts.reduce((total, { count }) => total + count, 0);
  const fields = [own, ...derived].filter(({ restored }) => !restored);
  return {
    altered: sum(fields.map(({ altered }) => altered)),
    emptied: sum(fields.map(({ emptied }) => emptied)),
    links: own.restored ? 0 : sum(references.map(({ lost }) => lost)),
    keys: key?.colliding.count ?? 0,
  };
}

/**
 * Works out all that a plan would do, and changes nothing. Call it only once per transaction, since
 * it creates a temporary table.
 */
export async function examinePlan(
  tx: Transaction,
  locked: LockedDataset,
  plan: TypePlan,
  signal?: AbortSignal,
): Promise<{ effects: Effects; pending: PendingValues }> {
  const { dataset, statuses } = locked.view;
  const seesRecords = can(locked.view, "view_hidden_records");
  const pending = await PendingValues.create(tx);
  const compared = await compareValues(tx, locked, plan, pending, signal);
  const { own, derived, digest } = compared;
  const inFiles = await examineConflicts(tx, plan);
  // Conflicts and old values are shown only to those who see unpublished records.
  const question = compared.question ?? (seesRecords ? inFiles.question : null);
  if (inFiles.question && !seesRecords) compared.unseenMisfit = true;
  const references = await examineReferences(tx, locked, plan, pending);
  const { key, column } = await examineImports(tx, locked, plan, pending, own.emptied.count);
  const reading = {
    decimal: plan.spelling.decimal ?? null,
    order: plan.spelling.dateOrder ?? null,
  };
  const conflicts = seesRecords ? inFiles.conflicts : { count: 0, unfit: 0 };
  // The format and title are left out of the fingerprint, so that editing them in the same form
  // does not invalidate the preview.
  const values = [own, ...derived].map((each) => ({ ...each, title: null, format: null }));
  const announced = JSON.stringify([reading, values, digest, references, key, conflicts]);
  const losses = lossesOf({ own, derived, references, key });
  const effects: Effects = {
    reading,
    question,
    own,
    derived,
    references,
    key,
    conflicts,
    history: seesRecords ? await countHistoryOf(tx, dataset, plan.field, statuses) : 0,
    column,
    complete: seesRecords && can(locked.view, "view_hidden_fields"),
    obstacle: obstacleOf(plan, compared, question),
    losses,
    loses: Object.values(losses).some((count) => count > 0),
    fingerprint: createHash("sha256").update(announced).digest("hex").slice(0, FINGERPRINT_LENGTH),
  };
  return { effects, pending };
}
