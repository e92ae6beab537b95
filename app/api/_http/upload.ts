import { Refusal } from "@/lib/base/errors/refusal";
import type { Upload } from "@/lib/import/uploads/uploads";

async function* bytesOf({ body }: Request): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  while (reader) {
    const { value } = await reader.read().catch(() => {
      throw new Refusal("invalid", "upload_incomplete");
    });
    if (!value) return;
    yield value;
  }
}

/** The request's body as a file. Nothing is read until the upload is received. */
export function uploadOf(request: Request, name: string): Upload {
  const { headers } = request;
  if (headers.get("content-type")?.startsWith("multipart/")) {
    throw new Refusal("bad_argument", "upload_is_form");
  }
  const length = headers.get("content-length");
  return { name, size: length === null ? undefined : Number(length), body: bytesOf(request) };
}
