import type { Locale } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import type { DateOrder, DecimalMark } from "@/lib/model/values/parse";
import type { FieldType } from "@/lib/model/values/types";
import type { ImportPlan } from "../mapping/plan";
import type { Analysis } from "../read/analysis";

/** The columns of a file of rejected rows, after its first two. */
export interface RejectedHeader<Column = { index: number; name: string }> {
  /**
   * `index` is the column's index in the imported file. A column that was empty there has no name.
   */
  columns: Column[];
  /** In the imported file, cells from this index on are surplus. */
  width: number;
  delimiter: "," | ";";
}

export interface LayoutColumn {
  index: number;
  name: string;
  /** Null for a column that was skipped. It is an id so that it survives a rename of the field. */
  fieldId: number | null;
  type: FieldType;
  decimal: DecimalMark;
  dateOrder: DateOrder;
}

/** How an import read and stored its file, so that its rejected rows can follow in the same way. */
export interface Layout extends RejectedHeader<LayoutColumn> {
  /** The ids of the key's fields. Empty if the import had no key. */
  key: number[];
  publish: boolean;
  /** The language of the reasons in the file of rejected rows. */
  locale: Locale;
  /** The ids of later imports that loaded a file of these rejected rows. */
  continuedBy?: number[];
}

export function rejectedHeader({ columns, metadata, settings }: Analysis): RejectedHeader {
  const width = Math.max(columns.at(-1)?.index ?? 0, ...metadata) + 1;
  const all = Array.from({ length: width }, (_, index) => {
    const column = columns.find((each) => each.index === index);
    const name = column?.declared ? column.identifier : column?.title || column?.identifier || "";
    return { index, name };
  });
  const delimiter = settings.delimiter === ";" ? ";" : ",";
  return { columns: all.filter(({ index }) => !metadata.includes(index)), width, delimiter };
}

export function layoutOf(
  analysis: Analysis,
  plan: ImportPlan,
  fields: readonly Field[],
  { key, publish = false, locale = "en" }: { key: string[]; publish?: boolean; locale?: Locale },
): Layout {
  const header = rejectedHeader(analysis);
  const idOf = (name?: string) => fields.find(({ identifier }) => identifier === name)?.id ?? null;
  const columns = header.columns.map(({ index, name }): LayoutColumn => {
    const { decimal = ".", dateOrder = "dmy" } =
      analysis.columns.find((column) => column.index === index) ?? {};
    const { field, type = "text" } = plan.columns.find((column) => column.index === index) ?? {};
    return { index, name, fieldId: idOf(field), type, decimal, dateOrder };
  });
  return { ...header, columns, key: key.flatMap((name) => idOf(name) ?? []), publish, locale };
}
