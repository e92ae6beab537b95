// Runs a POST with an `Idempotency-Key` only once. The reply is not stored, only the ids of the
// things in it. A repeated request reads those things again, with the rights that the caller has by
// then.

import { createHash } from "node:crypto";
import { hashingBody } from "@/app/api/_http/hashed-body";
import { IDEMPOTENCY_KEY, REPLAYED, type ReplyOptions } from "@/app/api/_http/headers";
import { jsonResponse } from "@/app/api/_http/json";
import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { type Actor, requireSomewhere } from "@/lib/model/access/actor";
import { once } from "@/lib/receipts/once";
import { type Call, type Declaration, type Operation, takesIdempotencyKey } from "./operation";

const KEY_LENGTH = 255;

/** Rebuilds one kind of reply for a repeated request. */
export interface Replay {
  /** The ids of the things in the first reply. */
  idsOf(reply: Record<string, unknown>, call: Call): Promise<number[]>;
  /**
   * The parts of the reply that cannot be read again, such as counts. They are stored encrypted.
   */
  factsOf?(reply: Record<string, unknown>): object;
  /**
   * Reads the things with these ids again. `isFirstReply` tells whether a value is exactly what the
   * caller was sent the first time.
   */
  read(
    actor: Actor,
    ids: number[],
    first: { isFirstReply: (value: unknown) => boolean; facts?: object },
  ): Promise<{ value: unknown; version?: number; location?: string }>;
}

interface Receipt {
  /** A hash of the request. Null if its body could not be read to the end. */
  request: string | null;
  status: number;
  ids?: number[];
  facts?: object;
  tag: string | null;
  hadLocation: boolean;
}

/**
 * The header's standard puts the key in quotes, but most clients leave them out, so both are
 * accepted.
 */
function keyOf(header: string): string {
  const key = header.replace(/^"(.*)"$/, "$1");
  if (key.length <= KEY_LENGTH && /^[ -~]+$/.test(key)) return key;
  throw new Refusal("bad_argument", "idempotency_key_invalid", { max: KEY_LENGTH });
}

function fingerprint({ request, params }: Call, body: string | undefined): string | null {
  if (body === undefined) return null;
  const query = new URLSearchParams(params);
  query.delete("api_key");
  query.sort();
  const { pathname } = new URL(request.url);
  return createHash("sha256").update(`${pathname}?${query}\n${body}`).digest("hex");
}

/** The digest in an ETag, without the version before it. */
function tagOf(response: Response): string | null {
  return response.headers.get("etag")?.replace(/^"(\d+\.)?/, "") ?? null;
}

async function repeatReply(call: Call, receipt: Receipt, replay?: Replay): Promise<Response> {
  const { status, ids, tag } = receipt;
  const headers: ReplyOptions["headers"] = { [REPLAYED]: "true" };
  if (status === 204) return new Response(null, { status, headers });
  const done = new Refusal("conflict", "request_already_done");
  if (!replay || !ids) throw done;
  const isFirstReply = (value: unknown) => tagOf(jsonResponse(call.request, value)) === tag;
  const { value, version, location } = await replay
    .read(call.actor, ids, { isFirstReply, facts: receipt.facts })
    .catch((error: unknown) => {
      // A 404 would tell the caller that the request had failed, and invite them to send it anew.
      throw isRefusal(error) && error.kind === "not_found" ? done : error;
    });
  if (receipt.hadLocation && location) headers.Location = location;
  return jsonResponse(call.request, value, { status, version, headers });
}

async function runOnce(
  operation: Operation,
  call: Call,
  key: string,
  replay?: Replay,
): Promise<Response> {
  if (operation.right) requireSomewhere(call.actor, operation.right);
  const maxBytes = operation.body === "file" ? LIMITS.uploadBytes : LIMITS.jsonBytes;
  const { request, digest } = hashingBody(call.request, maxBytes);
  const requestHash = async () => fingerprint(call, await digest());
  let response: Response | undefined;
  const { answer, repeated } = await once(call.actor, `api:${key}`, async (): Promise<Receipt> => {
    response = await operation.run({ ...call, request });
    const reply = replay && (await response.clone().json());
    return {
      request: await requestHash(),
      status: response.status,
      ids: await replay?.idsOf(reply, call),
      facts: replay?.factsOf?.(reply),
      tag: tagOf(response),
      hadLocation: response.headers.has("location"),
    };
  });
  if (response && !repeated) return response;
  const sent = await requestHash();
  if (sent === null || sent !== answer.request)
    throw new Refusal("invalid", "idempotency_key_reused");
  return repeatReply(call, answer, replay);
}

/** Lets every POST among these operations take an `Idempotency-Key`. */
export function withIdempotency(
  operations: readonly Operation[],
  replayOf: (operation: Declaration) => Replay | undefined,
): Operation[] {
  return operations.map((operation) => ({
    ...operation,
    async run(call) {
      const header = call.request.headers.get(IDEMPOTENCY_KEY);
      // A visitor's POST is passed straight on, because the operation refuses it anyway.
      const applies =
        takesIdempotencyKey(operation) && header !== null && call.actor.userId !== null;
      if (!applies) return operation.run(call);
      return runOnce(operation, call, keyOf(header), replayOf(operation));
    },
  }));
}
