import { actorOfRequest } from "@/app/_auth/request";
import { describeProblem } from "@/lib/base/errors/describe";
import { FIRST_LOCALE, isLocale } from "@/lib/base/i18n/texts";
import { ownBatch } from "@/lib/import/batches/get-import";
import { kindOfFile } from "@/lib/import/read/file-kind";
import { detectedSettings } from "@/lib/import/uploads/preview";
import { receiveUpload, uploadedFile } from "@/lib/import/uploads/uploads";
import { apiFailureOf } from "../_http/failure";
import { uploadOf } from "../_http/upload";

/**
 * Receives the import wizard's upload. It is under /api because Next.js truncates a large body that
 * passes through proxy.ts.
 */
export async function POST(request: Request): Promise<Response> {
  const params = new URL(request.url).searchParams;
  try {
    const actor = await actorOfRequest(request);
    const upload = uploadOf(request, params.get("name") || "upload");
    const id = await receiveUpload(actor, upload, async (id) =>
      kindOfFile(uploadedFile(await ownBatch(actor, id))),
    );
    const detected = await detectedSettings(await ownBatch(actor, id));
    return Response.json({ id, detected }, { status: 201 });
  } catch (error) {
    const [failure, locale] = [apiFailureOf(error), params.get("locale")];
    const message = describeProblem(failure, isLocale(locale) ? locale : FIRST_LOCALE);
    return Response.json({ message }, { status: failure.status, headers: failure.headers });
  }
}
