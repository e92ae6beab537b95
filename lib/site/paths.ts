// The addresses of pages, without their language.

import { type RecordQuery, toSearchParams } from "@/lib/query/record-query";

export function withQuery(path: string, params?: URLSearchParams): string {
  const query = params?.toString();
  return query ? `${path}?${query}` : path;
}

export function datasetPath({ identifier }: { identifier: string }): string {
  return `/datasets/${identifier}`;
}

export function conflictsPath(dataset: { identifier: string }): string {
  return `${datasetPath(dataset)}/conflicts`;
}

export function tablePath(dataset: { identifier: string }, query: RecordQuery): string {
  return withQuery(datasetPath(dataset), toSearchParams(query));
}

export function recordPath(dataset: { identifier: string }, id: number): string {
  return `${datasetPath(dataset)}/records/${id}`;
}

/** Under the API, so it takes no language. */
export function exportPath(
  { identifier }: { identifier: string },
  extension: string,
  params?: URLSearchParams,
): string {
  return withQuery(`/api/v1/datasets/${identifier}/export.${extension}`, params);
}

/**
 * A category's name in URLs. Datasets without one are under `-other`, which cannot be an
 * identifier.
 */
export function categoryName(category: { identifier: string } | null): string {
  return category?.identifier ?? "-other";
}

/** A category's place in the catalogue, on whichever page it starts. */
export function categoryPath(category: { identifier: string } | null): string {
  const name = categoryName(category);
  return `/datasets?category=${name}#category-${name}`;
}

export function informationPagePath({ slug }: { slug: string }): string {
  return `/pages/${slug}`;
}

export function searchPath(q: string): string {
  return withQuery("/search", new URLSearchParams({ q }));
}
