export const IMPORTS_PATH = "/admin/imports";

export function importPath(id: number): string {
  return `${IMPORTS_PATH}/${id}`;
}

/** The wizard's first step, with this dataset chosen. */
export function newImportPath(dataset?: { id: number } | null): string {
  return `${IMPORTS_PATH}/new${dataset ? `?dataset=${dataset.id}` : ""}`;
}
