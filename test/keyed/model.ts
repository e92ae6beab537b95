// What docs/updating.md promises, written without any of the product's code. A record is a list of
// facts, each signed by an import or by hand. All else is worked out from that list, and undoing an
// import strikes out its facts.

export type Cell = string | null;
export const FIELDS = ["name", "amount"] as const;
export type FieldName = (typeof FIELDS)[number];
export type Values = Partial<Record<FieldName, Cell>>;
/** What a conflict can be about. */
type Subject = FieldName | "status";
const SUBJECTS = [...FIELDS, "status"] as const;
export type Part = Subject | "locked";

const HAND = 0;

interface Fact {
  by: number;
  part: Part;
  kind: "set" | "take" | "keep" | "raise" | "repeat" | "close" | "agree";
  value?: Cell;
  /** The conflict that it repeats, or the edit that it agrees with. */
  of?: Fact | undefined;
}

export interface UndoCounts {
  removed: number;
  withdrawn: number;
  restored: number;
  kept: number;
  conflictsClosed: number;
  conflictsReopened: number;
  settlements: number;
}

const writes = ({ kind }: Fact) => kind === "set" || kind === "take";
const isLive = (status: Cell) => status === "new" || status === "published";

class ModelRecord {
  facts: Fact[] = [];

  constructor(
    readonly code: string,
    readonly addedBy: number,
    private readonly first: Partial<Record<Part, Cell>>,
  ) {}

  private about(part: Part): Fact[] {
    return this.facts.filter((fact) => fact.part === part);
  }

  get(part: Part, before?: Fact): Cell {
    const facts = this.facts.slice(0, before && this.facts.indexOf(before));
    const last = facts.findLast((fact) => fact.part === part && writes(fact));
    return (last ? last.value : this.first[part]) ?? null;
  }

  /** The hand edit that protects a value, if one does. */
  correction(field: FieldName): Fact | undefined {
    const agreed = this.about(field).flatMap(({ kind, of }) => (kind === "agree" ? of : []));
    let [original, edit] = [this.first[field] ?? null, undefined as Fact | undefined];
    for (const fact of this.about(field).filter(writes)) {
      const value = fact.value ?? null;
      edit = fact.by === HAND && value !== original && !agreed.includes(fact) ? fact : undefined;
      if (!edit) original = value;
    }
    return edit;
  }

  /** The conflict that nothing has ended yet. It is not shown while the record agrees or is deleted. */
  unsettled(part: Subject): Fact | undefined {
    const last = this.about(part).findLast(({ by, kind }) => by !== HAND && kind !== "repeat");
    return last?.kind === "raise" ? last : undefined;
  }

  conflicts(): Fact[] {
    if (this.get("status") === "deleted") return [];
    const all = SUBJECTS.flatMap((part) => this.unsettled(part) ?? []);
    return all.filter(({ part, value }) => value !== this.get(part));
  }

  offer(by: number, part: Subject, value: Cell, isProtected: boolean): void {
    const open = this.unsettled(part);
    const add = (kind: Fact["kind"], of?: Fact) => this.facts.push({ by, part, kind, value, of });
    const differs = value !== this.get(part);
    const wasKept = this.about(part).some((fact) => fact.kind === "keep" && fact.value === value);
    if (differs && !isProtected && this.get("locked") !== "true") add("set");
    else if (differs && !wasKept) add(open && open.value === value ? "repeat" : "raise", open);
    else if (open) add("close");
  }

  update(by: number, values: Values, publish: boolean): void {
    for (const field of FIELDS) {
      const [value, edit] = [values[field], this.correction(field)];
      if (value === undefined) continue;
      this.offer(by, field, value, edit !== undefined);
      if (edit && value === edit.value)
        this.facts.push({ by, part: field, kind: "agree", of: edit });
    }
    const move = this.about("status").findLast(writes);
    const comesBack = move?.value === "suspended" && move.by !== HAND;
    const status = this.get("status", comesBack ? move : undefined);
    this.offer(by, "status", status === "new" && publish ? "published" : status, false);
  }

  miss(by: number): void {
    const moves = this.about("status").filter(writes);
    const [earlier, last] = [moves.at(-2), moves.at(-1)];
    const overruled = last?.by === HAND && earlier?.by !== HAND && earlier?.value === "suspended";
    this.offer(by, "status", "suspended", overruled);
  }

  /** Somebody else has worked on it since this import did. */
  outlives(id: number): boolean {
    const all = this.facts.filter(writes);
    const own = all.filter(({ by }) => by === id);
    if (this.addedBy === id) return all.some(({ part }) => part !== "status");
    return (own[0] ? all.slice(all.indexOf(own[0])) : []).some(
      ({ by, part, kind }) =>
        by !== id &&
        (own.some((fact) => fact.part === part) || (kind === "set" && part !== "status")),
    );
  }
}

export class Model {
  records: ModelRecord[] = [];

  find(code: string): ModelRecord | undefined {
    return this.records.find((record) => record.code === code);
  }

  load(id: number, rows: [string, Values][], suspend: boolean, publish: boolean): void {
    for (const record of this.records) {
      const [values, status] = [new Map(rows).get(record.code), record.get("status")];
      if (values && status !== "deleted") record.update(id, values, publish);
      else if (!values && suspend && isLive(status)) record.miss(id);
    }
    for (const [code, values] of rows.filter(([code]) => !this.find(code))) {
      const first = { ...values, status: publish ? "published" : "new", locked: "false" };
      this.records.push(new ModelRecord(code, id, first));
    }
  }

  edit(code: string, part: Part, value: Cell): void {
    const record = this.find(code);
    if (record?.get(part) !== value) record?.facts.push({ by: HAND, part, kind: "set", value });
  }

  /** Returns the import that the decision belongs to: the latest that raised the conflict. */
  settle(code: string, subject: string, kind: "keep" | "take"): number {
    const record = this.find(code);
    const open = record?.conflicts().find(({ part }) => part === subject);
    if (!record || !open) throw new Error(`The model has no conflict in ${code} ${subject}.`);
    const { by } =
      record.facts.findLast((fact) => fact.kind === "repeat" && fact.of === open) ?? open;
    record.facts.push({ by, part: open.part, kind, value: open.value ?? null });
    return by;
  }

  undo(id: number): UndoCounts {
    const open = () => this.records.flatMap((record) => record.conflicts());
    const before = open();
    const counts = { removed: 0, withdrawn: 0, restored: 0, kept: 0, settlements: 0 };
    for (const record of [...this.records]) {
      const written = record.facts.filter((fact) => fact.by === id && writes(fact));
      const stays = record.outlives(id);
      if (stays) counts.kept++;
      else if (record.addedBy === id) {
        counts.removed++;
        if (record.get("status") === "published") counts.withdrawn++;
        this.records = this.records.filter((other) => other !== record);
      } else if (written.length > 0) counts.restored++;
      const goes = (fact: Fact) =>
        fact.by === id && !(stays && written.some(({ part }) => part === fact.part));
      const struck = record.facts.filter(goes);
      counts.settlements += struck.filter(({ kind }) => kind === "keep" || kind === "take").length;
      record.facts = record.facts.filter((fact) => !struck.includes(fact));
    }
    const after = open();
    const conflictsClosed = before.filter((each) => !after.includes(each)).length;
    const conflictsReopened = after.filter((each) => !before.includes(each)).length;
    return { ...counts, conflictsClosed, conflictsReopened };
  }

  state(): { records: string[]; conflicts: string[] } {
    const parts = ["status", "locked", ...FIELDS] as const;
    const records = this.records.map((each) =>
      [each.code, ...parts.map((p) => each.get(p))].join(),
    );
    const conflicts = this.records.flatMap((record) =>
      record.conflicts().map(({ part, value }) => [record.code, part, value].join()),
    );
    return { records: records.sort(), conflicts: conflicts.sort() };
  }
}
