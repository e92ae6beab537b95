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
 * What the visitor sees of the dataset in the address, read once a request. Else a 404. An address
 * with a former identifier, or with a value in another spelling, leads to the canonical one.
 */
export const pageView: (identifier: string) => Promise<DatasetView> = cache(async (identifier) => {
  const view = (await findView(await currentActor(), identifier)) ?? notFound();
  const address = new URL((await headers()).get(PATH_HEADER) ?? "", "http://site.invalid");
  const params = canonicalParams(view, address.searchParams, await getLocale());
  const isCanonical = String(params) === String(address.searchParams);
  if (isCanonical && view.dataset.identifier === identifier) return view;
  // Not permanent: another dataset may take the old identifier, or this one get it back.
  const path = address.pathname.replace(/\/datasets\/[^/]+/, datasetPath(view.dataset));
  redirect(withQuery(path, params));
});
