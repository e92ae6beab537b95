import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { type DatasetView, viewOf } from "@/lib/model/access/view";
import type { Category, Dataset, Field } from "@/lib/model/dataset";

/** Only what the planning of a query reads. */
const FIELD_DEFAULTS: Partial<Field> = {
  type: "string",
  title: {},
  format: "default",
  formerIdentifiers: [],
  expression: null,
  hidden: false,
  inSearch: true,
};

const FIELDS: Partial<Field>[] = [
  { identifier: "supplier", title: { sk: "Dodávateľ" }, formerIdentifiers: ["firm"] },
  { identifier: "amount", type: "decimal" },
  { identifier: "signed_on", type: "date" },
  { identifier: "note", type: "text", inSearch: false },
  { identifier: "secret", hidden: true },
];

/** An actor's view of a made-up dataset `contracts`, for tests that need no database. */
export function contractsView(actor: Actor = VISITOR): DatasetView {
  const view = viewOf(actor, {
    dataset: { identifier: "contracts", title: { sk: "Zmluvy" }, published: true } as Dataset,
    category: { identifier: "spending", title: { en: "Public money" } } as Category,
    fields: FIELDS.map((field, at) => ({ ...FIELD_DEFAULTS, id: at + 1, ...field }) as Field),
  });
  if (!view) throw new Error("A published dataset has a view for every actor.");
  return view;
}

/** The refusal that the work throws, as an object to match. */
export function thrownBy(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  return undefined;
}
