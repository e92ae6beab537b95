// Declares an operation of /api/v1. One declaration drives routing, validation, the handler's types
// and the OpenAPI document.

import { z } from "zod";
import type { ReplyOptions } from "@/app/api/_http/headers";
import { jsonResponse, readJson } from "@/app/api/_http/json";
import { refuseUnknownParameters } from "@/app/api/_http/parameters";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import type { Messages } from "@/lib/base/i18n/messages";
import { type Actor, type Right, requireSomewhere } from "@/lib/model/access/actor";
import { parseParameters } from "@/lib/query/parameters";

export type Method = "GET" | "POST" | "PATCH" | "DELETE";

/** What the router needs of an operation, and all that the OpenAPI document says of it. */
export interface Declaration {
  /** The key of its summary and description in `messages/LOCALE/api.json`. */
  id: keyof Messages["api"]["operations"];
  tag: keyof Messages["api"]["tags"];
  method: Method;
  /** Under /api/v1, as in `/datasets/{dataset}`. */
  path: string;
  /** The allowed values of each path variable that has a fixed list of them. */
  choices?: Record<string, readonly string[]>;
  /** The query parameters. Any other parameter is refused. */
  query?: z.ZodObject;
  /** Also accepts conditions in the query, as `FIELD.OPERATOR=VALUE`. */
  conditions?: boolean;
  /** The schema of a JSON body. `"file"` leaves the body for the handler to stream. */
  body?: z.ZodType | "file";
  /** The schema of a JSON reply, or the media types of a file. Without it the reply is a 204. */
  reply?: z.ZodType | readonly string[];
  /** The status of a successful reply, if it is not 200. */
  status?: 201 | 202;
  /**
   * A right to check before the body is read. lib checks it again. Every write needs an API key
   * even without this.
   */
  right?: Right;
  /** A POST that stores nothing, so that a repeated one simply runs again. */
  readOnly?: boolean;
  /** Honours `If-Match`. */
  conditional?: boolean;
  /**
   * Without an API key, this read uses the browser's session cookie, which a download link needs.
   */
  acceptsCookie?: boolean;
}

/** Whether an `Idempotency-Key` has an effect on it. */
export function takesIdempotencyKey({ method, readOnly }: Declaration): boolean {
  return method === "POST" && !readOnly;
}

export interface Call {
  request: Request;
  actor: Actor;
  path: Record<string, string>;
  params: URLSearchParams;
}

export interface Operation extends Declaration {
  run(call: Call): Promise<Response>;
}

type Variables<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Variables<Rest>
  : never;

type ReplyOf<Given> = Given extends { reply: infer Reply extends z.ZodType }
  ? z.input<Reply>
  : undefined;

type PathOf<Given extends Declaration> = {
  [Name in Variables<Given["path"]>]: Given extends {
    choices: Record<Name, readonly (infer Choice)[]>;
  }
    ? Choice
    : string;
};

interface Context<Given extends Declaration> extends Omit<Call, "path"> {
  path: PathOf<Given>;
  query: z.output<Given["query"]>;
  body: z.output<Given["body"]>;
  /**
   * Builds a reply that needs headers or a version. Otherwise the handler can just return the
   * value.
   */
  respond(value: ReplyOf<Given>, options: ReplyOptions): Response;
}

const NO_PARAMETERS = z.object({});

/** Declares an operation. It is served and documented once it is listed in `operations.ts`. */
export function operation<const Given extends Declaration>(
  given: Given,
  handle: (context: Context<Given>) => Promise<ReplyOf<Given> | Response>,
): Operation {
  const { method, query = NO_PARAMETERS, conditions, body, reply, status, right } = given;

  async function run(call: Call): Promise<Response> {
    const { request, actor, params } = call;
    if (method !== "GET" && actor.userId === null) {
      throw new Refusal("unauthenticated", "key_required");
    }
    if (right) requireSomewhere(actor, right);
    refuseUnknownParameters(params, query, conditions);
    const respond = (value: unknown, options?: ReplyOptions) =>
      reply
        ? jsonResponse(request, value, { status, ...options })
        : new Response(null, { status: 204 });
    const result = await handle({
      ...call,
      query: parseParameters(query, params),
      body: body && body !== "file" ? validate(body, await readJson(request)) : undefined,
      respond,
    } as Context<Given>);
    return result instanceof Response ? result : respond(result);
  }
  return { ...given, run };
}
