import { createHash } from "node:crypto";

export interface HashedBody {
  /** A copy of the request whose body is hashed as it is read. Use it instead of the original. */
  request: Request;
  /**
   * Reads the rest of the body and returns its hash, or undefined if it is cut off or over the
   * limit.
   */
  digest(): Promise<string | undefined>;
}

/** Hashes a request's body as it is read, so that an upload need not be held in memory. */
export function hashingBody(original: Request, maxBytes: number): HashedBody {
  const hash = createHash("sha256");
  const reader = original.body?.getReader();
  let size = 0;

  async function next(): Promise<Uint8Array | undefined> {
    const bytes = (await reader?.read())?.value;
    if (bytes) hash.update(bytes);
    size += bytes?.length ?? 0;
    return bytes;
  }
  async function pull(stream: ReadableStreamDefaultController): Promise<void> {
    const bytes = await next();
    if (bytes) stream.enqueue(bytes);
    else stream.close();
  }
  async function digest(): Promise<string | undefined> {
    while (size <= maxBytes) if (!(await next())) return hash.copy().digest("hex");
    return undefined;
  }

  const { url, method, headers, signal } = original;
  // With no buffer, nothing is read before the operation asks for it.
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const request = new Request(url, {
    method,
    headers,
    signal,
    body,
    duplex: "half",
  } as RequestInit);
  return { request, digest: () => digest().catch(() => undefined) };
}
