import { getView } from "@/lib/dictionary/reading/views";
import type { CsvOptions } from "@/lib/export/csv";
import { type DownloadOptions, openDownload } from "@/lib/export/download";
import { exportColumns } from "@/lib/export/export";
import { EXPORT_FORMATS, type Extension } from "@/lib/export/formats";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery } from "@/lib/query/record-query";

type Params = string | Record<string, string>;

export async function planOf(dataset: string, params: Params = "", actor: Actor = VISITOR) {
  return planQuery(await getView(actor, dataset), parseRecordQuery(new URLSearchParams(params)));
}

export async function startDownload(
  dataset: string,
  extension: Extension,
  params: Params = "",
  options: CsvOptions & Partial<DownloadOptions> = {},
) {
  const plan = await planOf(dataset, params);
  const writer = EXPORT_FORMATS[extension].writer(exportColumns(plan.view), options);
  return openDownload(plan, writer, { client: "anybody", ...options });
}

export async function bytesOf(body: ReadableStream<Uint8Array>) {
  return Buffer.from(await new Response(body).arrayBuffer());
}

/** The whole file that a visitor gets. */
export async function download(...args: Parameters<typeof startDownload>) {
  return bytesOf(await startDownload(...args));
}
