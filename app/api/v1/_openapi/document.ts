// Builds the OpenAPI document from the declarations of the operations and the texts in messages.

import { IDEMPOTENCY_KEY } from "@/app/api/_http/headers";
import { PROBLEM_TYPE, problemShape } from "@/app/api/_http/problem";
import { setting } from "@/lib/base/environment";
import { MESSAGES, type Messages } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { OPERATORS } from "@/lib/query/operators";
import { type Declaration, takesIdempotencyKey } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { Schemas } from "./schemas";
import type { Content, OpenApiDocument, OperationObject, ParameterObject, Schema } from "./types";

type Texts = Messages["api"];

const WITH_KEY = [{ bearer: [] }, { api_key: [] }] as Record<string, never[]>[];
const TEXT: Schema = { type: "string" };
const CONDITIONS: Schema = {
  type: "object",
  propertyNames: { pattern: `^[a-z][a-z0-9_]*\\.(${Object.keys(OPERATORS).join("|")})$` },
  additionalProperties: TEXT,
};

function parametersOf(given: Declaration, schemas: Schemas, texts: Texts): ParameterObject[] {
  const query = given.query ? schemas.convert(given.query) : {};
  const parameters: ParameterObject[] = [];
  for (const [, name = ""] of given.path.matchAll(/\{(\w+)\}/g)) {
    const choices = given.choices?.[name];
    const schema = { ...TEXT, enum: choices && [...choices] };
    parameters.push({ name, in: "path", required: true, schema });
  }
  for (const [name, schema] of Object.entries(query.properties ?? {})) {
    const required = query.required?.includes(name);
    parameters.push({ name, in: "query", required, schema: schema as Schema });
  }
  if (given.conditions) parameters.push({ name: "conditions", in: "query", schema: CONDITIONS });
  if (given.conditional) parameters.push({ name: "If-Match", in: "header", schema: TEXT });
  if (takesIdempotencyKey(given))
    parameters.push({ name: IDEMPOTENCY_KEY, in: "header", schema: TEXT });
  const descriptions: Record<string, string> = texts.parameters;
  return parameters.map((parameter) => ({
    ...parameter,
    description: descriptions[`${given.id}_${parameter.name}`] ?? descriptions[parameter.name],
  }));
}

function contentOf(shape: NonNullable<Declaration["body" | "reply"]>, schemas: Schemas): Content {
  if (shape === "file") return { "application/octet-stream": {} };
  return "parse" in shape
    ? { "application/json": { schema: schemas.convert(shape) } }
    : Object.fromEntries(shape.map((type) => [type, {}]));
}

function describe(given: Declaration, schemas: Schemas, texts: Texts): OperationObject {
  const { id, method, body, reply, status = reply ? 200 : 204 } = given;
  const isTagged = method === "GET" && reply && "parse" in reply;
  return {
    operationId: id,
    tags: [given.tag],
    ...texts.operations[id],
    "x-right": given.right,
    security: method === "GET" ? undefined : WITH_KEY,
    parameters: parametersOf(given, schemas, texts),
    requestBody: body && { required: true, content: contentOf(body, schemas) },
    responses: {
      [status]: { description: texts.responses.done, content: reply && contentOf(reply, schemas) },
      ...(isTagged && { 304: { description: texts.responses.unchanged } }),
      default: {
        description: texts.responses.problem,
        content: { [PROBLEM_TYPE]: { schema: schemas.convert(problemShape) } },
      },
    },
  };
}

export function apiAddress(): string {
  return setting("DATACAMP_BASE_URL") + API_ROOT;
}

export function openApiDocument(
  operations: readonly Declaration[],
  locale: Locale,
): OpenApiDocument {
  const texts = MESSAGES[locale].api;
  const schemas = new Schemas();
  const paths: OpenApiDocument["paths"] = {};
  for (const each of operations) {
    const described = describe(each, schemas, texts);
    paths[each.path] = { ...paths[each.path], [each.method.toLowerCase()]: described };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Datacamp API", version: "1", description: texts.reference.introduction },
    servers: [{ url: apiAddress() }],
    security: [{}, ...WITH_KEY],
    tags: Object.entries(texts.tags)
      .filter(([name]) => operations.some(({ tag }) => tag === name))
      .map(([name, description]) => ({ name, description })),
    paths,
    components: {
      schemas: schemas.named,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        api_key: { type: "apiKey", in: "query", name: "api_key" },
      },
    },
  };
}
