import { actorOfRequest } from "@/app/_auth/request";
import { attempt } from "@/app/_site/attempt";
import { getView } from "@/lib/dictionary/views";
import { isRefusal } from "@/lib/errors/refusal";
import { isLocale } from "@/lib/i18n/texts";
import { parseRecordQuery } from "@/lib/query/record-query";
import { offerFacets } from "@/lib/records/facets";
import { showFacets } from "./shown-facets";

const HEADERS = { "Cache-Control": "private, no-store", "X-Robots-Tag": "noindex" };

/** What the table page fetches once it is shown, so that counting never holds the records up. */
export async function GET(
  request: Request,
  { params }: { params: Promise<{ locale: string; identifier: string }> },
): Promise<Response> {
  const { locale, identifier } = await params;
  if (!isLocale(locale)) return new Response(null, { status: 404 });
  const facets = await attempt(async () => {
    const view = await getView(await actorOfRequest(request), identifier);
    const query = parseRecordQuery(new URL(request.url).searchParams);
    return showFacets(view, { ...query, facets: [] }, await offerFacets(view, query), locale);
  });
  if (!isRefusal(facets)) return Response.json(facets, { headers: HEADERS });
  return new Response(null, { status: facets.kind === "not_found" ? 404 : 400, headers: HEADERS });
}
