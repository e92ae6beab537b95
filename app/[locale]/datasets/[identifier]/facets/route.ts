import { actorOfRequest } from "@/app/_auth/request";
import { apiFailureOf } from "@/app/api/_http/failure";
import { retryOnStaleView } from "@/lib/base/errors/stale-view";
import { isLocale } from "@/lib/base/i18n/texts";
import { getView } from "@/lib/dictionary/reading/views";
import { offerFacets } from "@/lib/records/read/facets";
import { parsePageQuery } from "../_parts/page-query";
import { toDisplayFacets } from "./display-facets";

const HEADERS = { "Cache-Control": "private, no-store", "X-Robots-Tag": "noindex" };

/**
 * The facet counts. The table page fetches them after it is shown, so that counting never delays
 * the records.
 */
export async function GET(
  request: Request,
  { params }: { params: Promise<{ locale: string; identifier: string }> },
): Promise<Response> {
  const { locale, identifier } = await params;
  if (!isLocale(locale)) return new Response(null, { status: 404 });
  try {
    const facets = await retryOnStaleView(async () => {
      const view = await getView(await actorOfRequest(request), identifier);
      const query = parsePageQuery(new URL(request.url).searchParams);
      return toDisplayFacets(
        view,
        { ...query, facets: [] },
        await offerFacets(view, query),
        locale,
      );
    });
    return Response.json(facets, { headers: HEADERS });
  } catch (error) {
    const { status, headers } = apiFailureOf(error);
    return new Response(null, { status, headers: { ...headers, ...HEADERS } });
  }
}
