import { authenticateAndRateLimit } from "@/app/api/_http/caller";
import { apiFailureOf } from "@/app/api/_http/failure";
import { etagResponse, withApiHeaders } from "@/app/api/_http/headers";
import { problemResponse } from "@/app/api/_http/problem";
import { listViews } from "@/lib/dictionary/reading/views";
import { dcatCatalogue } from "@/lib/metadata/dcat/catalogue";
import type { Resource } from "@/lib/metadata/dcat/rdf";
import { portalOf } from "@/lib/metadata/facts";
import { VISITOR } from "@/lib/model/access/actor";
import { readSite } from "@/lib/site/settings";

/**
 * Makes the route handler of a DCAT catalogue. Harvesters republish what they get, so the catalogue
 * has only what a visitor sees, even when the request has an API key.
 */
export function catalogueRoute(
  type: string,
  serialize: (catalogue: Resource) => string,
): (request: Request) => Promise<Response> {
  async function answer(request: Request): Promise<Response> {
    await authenticateAndRateLimit(request, new URL(request.url).searchParams);
    const catalogue = dcatCatalogue(portalOf(await readSite()), await listViews(VISITOR));
    return etagResponse(request, serialize(catalogue), type);
  }
  return async (request) => {
    const response = await answer(request).catch((error) => problemResponse(apiFailureOf(error)));
    return withApiHeaders(request, response, false);
  };
}
