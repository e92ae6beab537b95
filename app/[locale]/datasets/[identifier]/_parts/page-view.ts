import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { getLocale } from "next-intl/server";
import { cache } from "react";
import { currentActor } from "@/app/_auth/actor";
import { PATH_HEADER } from "@/app/_auth/return-path";
import type { PageParameters } from "@/app/_site/page-parameters";
import { findView } from "@/lib/dictionary/reading/views";
import type { DatasetView } from "@/lib/model/access/view";
import { datasetPath, withQuery } from "@/lib/site/paths";
import { canonicalParams } from "./page-query";

export interface DatasetPageProps {
  params: Promise<{ identifier: string }>;
  searchParams: Promise<PageParameters>;
}

/**
 * The current actor's view of the dataset in the URL, read once per request, or a 404. A URL with a
 * former identifier, or with a value that is not in its stored spelling, redirects to the canonical
 * URL.
 */
export const pageView: (identifier: string) => Promise<DatasetView> = cache(async (identifier) => {
  const view = (await findView(await currentActor(), identifier)) ?? notFound();
  const address = new URL((await headers()).get(PATH_HEADER) ?? "", "http://site.invalid");
  const params = canonicalParams(view, address.searchParams, await getLocale());
  const isCanonical = String(params) === String(address.searchParams);
  if (isCanonical && view.dataset.identifier === identifier) return view;
  // The redirect is temporary, because another dataset may take the old identifier, or this one may
  // get it back.
  const path = address.pathname.replace(/\/datasets\/[^/]+/, datasetPath(view.dataset));
  redirect(withQuery(path, params));
});
