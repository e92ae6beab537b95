import type { categories, datasets, fields } from "@/db/schema/dictionary";

export {
  DATA_LANGUAGES,
  type DataLanguage,
  FREQUENCIES,
  type Frequency,
} from "@/db/terms";

export type Category = typeof categories.$inferSelect;
export type Dataset = typeof datasets.$inferSelect;
export type Field = typeof fields.$inferSelect;

/** A dataset with its category and all its fields, hidden ones too. Pages get a `DatasetView` instead. */
export interface Description {
  dataset: Dataset;
  category: Category | null;
  /** In the order in which pages show them. */
  fields: Field[];
}

export function isDerived(field: Pick<Field, "expression">): boolean {
  return field.expression !== null;
}

export function isHidden(field: Pick<Field, "hidden">): boolean {
  return field.hidden;
}
