import { authenticateAndRateLimit } from "@/app/api/_http/caller";
import { apiFailureOf } from "@/app/api/_http/failure";
import { etagResponse, withApiHeaders } from "@/app/api/_http/headers";
import { refusedFileResponse } from "@/app/api/_http/refusal-page";
import { retryOnStaleView } from "@/lib/base/errors/stale-view";
import { isLocale } from "@/lib/base/i18n/texts";
import { getView } from "@/lib/dictionary/reading/views";
import { parseRecordQuery } from "@/lib/query/record-query";
import { atomFeed } from "./atom";

/**
 * The session cookie is ignored, so that a browser gets the same feed as a feed reader would. An
 * API key is honoured.
 */
export async function GET(
  request: Request,
  { params }: { params: Promise<{ locale: string; identifier: string }> },
): Promise<Response> {
  const { locale, identifier } = await params;
  if (!isLocale(locale)) return new Response(null, { status: 404 });
  try {
    const given = new URL(request.url).searchParams;
    const actor = await authenticateAndRateLimit(request, given);
    const feed = await retryOnStaleView(async () =>
      atomFeed(await getView(actor, identifier), parseRecordQuery(given), locale),
    );
    const response = etagResponse(request, feed, "application/atom+xml; charset=utf-8");
    return withApiHeaders(request, response, actor.userId !== null);
  } catch (error) {
    return withApiHeaders(request, refusedFileResponse(request, apiFailureOf(error)), false);
  }
}
