import fc from "fast-check";
import { expect, test } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR } from "@/lib/model/access/actor";
import { mayBecome } from "@/lib/records/transitions";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { listing, makeDataset } from "@/test/datasets";
import { FIELDS, type FieldName, Model, type Values } from "@/test/keyed/model";
import { SEED } from "@/test/seed";
import { getImport } from "../batches/get-import";
import { fileInMemory } from "../input-file";
import { listConflicts } from "../keyed/conflicts/conflicts";
import { settleConflicts } from "../keyed/conflicts/settle";
import { importFile } from "../run/import-file";
import { previewUndo, undoImport } from "./undo";

useDatabase();

const RUNS = Number(process.env.DATACAMP_TEST_RUNS ?? 8);
const CODES = ["a", "b", "c"];
const EVERY_STATUS = "status=new&status=published&status=suspended&status=deleted";

// Few keys and values, so that files often repeat a conflict or agree with a correction.
const code = fc.constantFrom(...CODES);
const cell = fc.constantFrom<string | null>("1", "2", "3", null);
const field = fc.constantFrom(...FIELDS);
const row = fc.tuple(code, fc.record({ name: cell, amount: cell }));
const columns = fc.constantFrom<FieldName[]>([...FIELDS], [...FIELDS], ["name"], ["amount"]);
const rows = fc.uniqueArray(row, { minLength: 1, selector: ([key]) => key });
const flags = { suspend: fc.boolean(), publish: fc.constantFrom(true, true, false) };
const status = fc.constantFrom("published", "published", "suspended", "deleted");
const kind = <Name extends string>(name: Name) => ({ kind: fc.constant(name) });

const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ ...kind("load"), rows, columns, ...flags }) },
  // The latest file again, with one field changed throughout or left out.
  { weight: 3, arbitrary: fc.record({ ...kind("reload"), field, cell, columns, ...flags }) },
  { weight: 4, arbitrary: fc.record({ ...kind("edit"), code, field, cell }) },
  { weight: 2, arbitrary: fc.record({ ...kind("move"), code, status }) },
  { weight: 1, arbitrary: fc.record({ ...kind("lock"), code }) },
  {
    weight: 4,
    arbitrary: fc.record({
      ...kind("settle"),
      which: fc.option(fc.nat(5), { freq: 3 }),
      choice: fc.constantFrom("keep", "take"),
    }),
  },
  { weight: 3, arbitrary: fc.record({ ...kind("undo"), back: fc.constantFrom(0, 0, 0, 1, 2) }) },
);
type Step = typeof step extends fc.Arbitrary<infer Each> ? Each : never;

/** Does each step to a real dataset and to the model. */
class Run {
  private readonly model = new Model();
  /** The imports that stand. `before` is dropped once something happens that an undo must leave. */
  private readonly imports: { id: number; before?: unknown }[] = [];
  private latestRows: [string, Values][] = [];

  constructor(private readonly dataset: string) {}

  private async read() {
    const { records } = await listing(this.dataset, EVERY_STATUS, OPERATOR);
    const { conflicts } = await listConflicts(await getView(OPERATOR, this.dataset));
    return { records, conflicts };
  }

  private async state() {
    const { records, conflicts } = await this.read();
    const lines = records.map(({ values, status, curation }) => {
      expect(values.twice).toBe(values.amount && String(2 * Number(values.amount)));
      return [values.code, status, curation?.locked, values.name, values.amount].join();
    });
    const open = conflicts.map(({ record, field, theirs }) =>
      [record.values.code, field?.identifier ?? "status", theirs].join(),
    );
    return { records: lines.sort(), conflicts: open.sort() };
  }

  private forgetStatesAfter(id = 0): void {
    for (const each of this.imports) if (each.id > id) each.before = undefined;
  }

  async load(given: [string, Values][], fields: FieldName[], suspend: boolean, publish: boolean) {
    const lines = given.map(([key, values]) => [key, ...fields.map((name) => values[name])]);
    const file = fileInMemory("edition.csv", [["code", ...fields], ...lines].join("\n"));
    const before = this.model.state();
    const { id } = await importFile(OPERATOR, file, {
      ...{ dataset: this.dataset, key: ["code"], missing: suspend ? "suspend" : "keep", publish },
      settings: { delimiter: ",", headerLines: 1, keepRows: true },
    });
    const only = (values: Values) => Object.fromEntries(fields.map((name) => [name, values[name]]));
    const loaded = given.map(([key, values]): [string, Values] => [key, only(values)]);
    this.model.load(id, loaded, suspend, publish);
    this.imports.push({ id, before });
    this.latestRows = given;
  }

  private async byHand(step: Step & { code: string }): Promise<void> {
    const record = (await this.read()).records.find(({ values }) => values.code === step.code);
    if (!record) return;
    const address = { dataset: this.dataset, id: record.id };
    if (step.kind === "edit") {
      await editRecord(OPERATOR, address, { values: { [step.field]: step.cell } });
      this.model.edit(step.code, step.field, step.cell);
    } else if (step.kind === "lock") {
      const _locked = !record.curation?.locked;
      await editRecord(OPERATOR, address, { metadata: { _locked } });
      this.model.edit(step.code, "locked", String(_locked));
    } else if (step.kind === "move") {
      const _status = mayBecome(record.status, step.status) ? step.status : "suspended";
      await editRecord(OPERATOR, address, { metadata: { _status } });
      this.model.edit(step.code, "status", _status);
    }
    this.forgetStatesAfter();
  }

  private async settle(which: number | null, choice: "keep" | "take"): Promise<void> {
    const { conflicts } = await this.read();
    const chosen = conflicts.filter((_, at) => which === null || at === which % conflicts.length);
    if (chosen.length === 0) return;
    await settleConflicts(OPERATOR, this.dataset, { choice, ids: chosen.map(({ id }) => id) });
    for (const { record, field, batch } of chosen) {
      const by = this.model.settle(
        String(record.values.code),
        field?.identifier ?? "status",
        choice,
      );
      expect(batch.id).toBe(by);
      this.forgetStatesAfter(by);
    }
  }

  async undo(back: number): Promise<void> {
    const [undone] = this.imports.splice(Math.max(0, this.imports.length - 1 - back), 1);
    if (!undone) return;
    const earlier = await this.read();
    const { keptIds, ...announced } = await previewUndo(OPERATOR, undone.id);
    await undoImport(OPERATOR, undone.id, announced);
    const later = await this.read();
    expect(announced).toEqual(this.model.undo(undone.id));

    const gone = <Each extends { id: number }>(from: Each[], to: Each[]) =>
      from.filter(({ id }) => !to.some((other) => other.id === id));
    const removed = gone(earlier.records, later.records);
    const changed = later.records.filter(({ id, version }) =>
      earlier.records.some((other) => other.id === id && other.version !== version),
    );
    expect(announced).toMatchObject({
      removed: removed.length,
      withdrawn: removed.filter(({ status }) => status === "published").length,
      restored: changed.length,
      conflictsClosed: gone(earlier.conflicts, later.conflicts).length,
      conflictsReopened: gone(later.conflicts, earlier.conflicts).length,
    });
    const { restored, kept } = announced;
    const report = { removed: removed.length, restored, kept, keptIds };
    expect((await getImport(OPERATOR, undone.id)).undo).toEqual(report);

    // Whatever the model says, the latest import must leave the state that it found.
    const wasLatest = this.imports.every(({ id }) => id < undone.id);
    if (wasLatest && undone.before) expect(await this.state()).toEqual(undone.before);
    else this.forgetStatesAfter();
  }

  async take(step: Step): Promise<void> {
    if (step.kind === "load") await this.load(step.rows, step.columns, step.suspend, step.publish);
    else if (step.kind === "reload") {
      const again = this.latestRows.map(([key, values]): [string, Values] => [
        key,
        { ...values, [step.field]: step.cell },
      ]);
      await this.load(again, step.columns, step.suspend, step.publish);
    } else if (step.kind === "settle") await this.settle(step.which, step.choice);
    else if (step.kind === "undo") await this.undo(step.back);
    else await this.byHand(step);
    expect(await this.state()).toEqual(this.model.state());
  }
}

const everyRow = (value: string): Step => ({
  ...{ kind: "load", columns: [...FIELDS], suspend: false, publish: true },
  rows: CODES.map((key) => [key, { name: value, amount: value }]),
});

test(
  "imports, edits, settlements and undos in any order do what the model and the dialog say",
  async () => {
    let datasets = 0;
    const steps = fc.array(step, { minLength: 1, maxLength: 24, size: "max" });
    const property = fc.asyncProperty(steps, async (all) => {
      const dataset = `model_${++datasets}`;
      await makeDataset(dataset, {
        fields: [
          ...[{ identifier: "code" }, { identifier: "name" }],
          { identifier: "amount", type: "integer" },
          { identifier: "twice", expression: "amount * 2" },
        ],
      });
      const run = new Run(dataset);
      const undoLatest: Step = { kind: "undo", back: 0 };
      // A file of values that nobody has seen shows which ones count as corrected.
      const probe = [everyRow("9"), undoLatest];
      for (const each of [everyRow("1"), ...all, ...probe, undoLatest, undoLatest, ...probe]) {
        await run.take(each);
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  },
  RUNS * 20_000,
);
