import { openDownload, type Writer } from "@/lib/export/download";
import type { Plan } from "@/lib/query/plan";
import { clientOf } from "./caller";

export interface DownloadFile {
  writer: Writer;
  mediaType: string;
  /**
   * The file name. It may have only letters, digits and `_-.`, which need no escaping in a header.
   */
  name: string;
}

export async function downloadResponse(
  request: Request,
  plan: Plan,
  { writer, mediaType, name }: DownloadFile,
): Promise<Response> {
  const headers = {
    "Content-Type": mediaType.startsWith("text/") ? `${mediaType}; charset=utf-8` : mediaType,
    "Content-Disposition": `attachment; filename="${name}"`,
  };
  // A HEAD opens no download: nobody would read it, so it would hold its database connection until
  // it timed out as stalled.
  if (request.method === "HEAD") return new Response(null, { headers });
  const options = { client: clientOf(request, plan.view.actor), signal: request.signal };
  return new Response(await openDownload(plan, writer, options), { headers });
}
