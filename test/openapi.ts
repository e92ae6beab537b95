import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { API_ROOT } from "@/app/api/v1/_core/router";
import { openApiDocument } from "@/app/api/v1/_openapi/document";
import { OPERATIONS } from "@/app/api/v1/operations";

// The document leaves objects open for later versions. Here, what it does not name is a fault.
const document: ReturnType<typeof openApiDocument> = JSON.parse(
  JSON.stringify(openApiDocument(OPERATIONS, "en")),
  (_key, value) =>
    value?.type === "object" && value.properties
      ? { additionalProperties: false, ...value }
      : value,
);
const ajv = addFormats(new Ajv2020({ strict: false }));
const validators = new Map<object, ReturnType<typeof ajv.compile>>();

/** How a reply to `GET /api/v1/datasets/{dataset}` or the like departs from the document, if it does. */
export function undocumented(name: string, response: Response, text: string): string | undefined {
  const [method = "", path = ""] = name.split(" ");
  const { responses = {} } =
    document.paths[path.slice(API_ROOT.length)]?.[method.toLowerCase()] ?? {};
  const documented = responses[response.status >= 400 ? "default" : response.status];
  if (!documented) return `${name} is not documented to answer ${response.status}`;
  if (!documented.content) return text ? `${name} is not documented to have a body` : undefined;
  const [type = ""] = response.headers.get("content-type")?.split(";") ?? [];
  if (!documented.content[type]) return `${name} is not documented to answer with ${type}`;
  const { schema } = documented.content[type];
  if (!schema) return undefined;
  const check =
    validators.get(schema) ?? ajv.compile({ ...schema, components: document.components });
  validators.set(schema, check);
  return check(JSON.parse(text)) ? undefined : `${name}: ${JSON.stringify(check.errors)}`;
}
