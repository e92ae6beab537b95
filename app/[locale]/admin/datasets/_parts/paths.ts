// These paths use ids, so that they stay valid when an identifier changes.

export const DICTIONARY_PATH = "/admin/datasets";

/** `tab` is one of `ADMIN_DATASET_TABS`, or any other path under the dataset. */
export function adminDatasetPath(dataset: { id: number }, tab = ""): string {
  return `${DICTIONARY_PATH}/${dataset.id}${tab}`;
}
