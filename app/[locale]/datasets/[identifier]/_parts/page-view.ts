import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { currentActor } from "@/app/_auth/actor";
import { PATH_HEADER } from "@/app/_auth/return-path";
import { datasetPath, type PageParameters, searchParamsOf } from "@/app/_site/paths";
import type { DatasetView } from "@/lib/access/view";
import { findView } from "@/lib/dictionary/views";
import { isRefusal } from "@/lib/errors/refusal";
import { ALL_RECORDS, parseRecordQuery, type RecordQuery } from "@/lib/query/record-query";

export interface DatasetPageProps {
  params: Promise<{ identifier: string }>;
  searchParams: Promise<PageParameters>;
}

/**
 * What the visitor sees of the dataset in the address, read once a request. Else a 404. An address
 * with a former identifier leads to the present one.
 */
export const pageView: (identifier: string) => Promise<DatasetView> = cache(async (identifier) => {
  const view = (await findView(await currentActor(), identifier)) ?? notFound();
  if (view.dataset.identifier === identifier) return view;
  // Not permanent: another dataset may take the old identifier, or this one get it back.
  const address = (await headers()).get(PATH_HEADER) ?? "";
  redirect(address.replace(/\/datasets\/[^/?]+/, datasetPath(view.dataset)));
});

/** For a tab that only hands the query on to the other tabs, and so can drop a bad one. */
export function carriedQuery(given: PageParameters): RecordQuery {
  try {
    return parseRecordQuery(searchParamsOf(given));
  } catch (error) {
    if (isRefusal(error)) return ALL_RECORDS;
    throw error;
  }
}
