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

/** All of a dataset, hidden fields included. Callers get a `DatasetView` of it instead. */
export interface Description {
  dataset: Dataset;
  category: Category | null;
  /** In their order on pages. */
  fields: Field[];
}

export function isDerived(field: Pick<Field, "expression">): boolean {
  return field.expression !== null;
}

export function isHidden(field: Pick<Field, "hidden">): boolean {
  return field.hidden;
}
