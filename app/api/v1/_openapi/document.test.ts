import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { LOCALES } from "@/lib/base/i18n/texts";
import { undocumented } from "@/test/openapi";
import { OPERATIONS } from "../operations";
import { openApiDocument } from "./document";

const document = openApiDocument(OPERATIONS, "en");
const described = Object.values(document.paths).flatMap((item) => Object.values(item));

test.each(LOCALES)("the document is valid OpenAPI 3.1 in %s", async (locale) => {
  const validator = new Validator();
  const served = JSON.stringify(openApiDocument(OPERATIONS, locale));
  expect(await validator.validate(JSON.parse(served))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
});

test("no route under /api/v1 bypasses the list of operations", () => {
  const files = readdirSync(join(__dirname, ".."), { recursive: true, encoding: "utf8" });
  expect(files.filter((file) => /\broute\.tsx?$/.test(file))).toEqual([
    join("[[...path]]", "route.ts"),
  ]);
});

test("every operation is in the document, under an id of its own", () => {
  const ids = new Set(described.map(({ operationId }) => operationId));
  expect([...ids].sort()).toEqual(OPERATIONS.map(({ id }) => id).sort());
});

test("every parameter is described under `parameters` in messages/LOCALE/api.json", () => {
  const bare = described.flatMap(({ operationId, parameters }) =>
    parameters.flatMap(({ name, description }) => (description ? [] : `${operationId} ${name}`)),
  );
  expect(bare).toEqual([]);
});

test("parameters carry the limits that validate them", () => {
  const { parameters } = document.paths["/datasets/{dataset}/records"].get;
  expect(parameters.find(({ name }) => name === "limit")?.schema).toEqual({
    type: "integer",
    minimum: 1,
    maximum: 1000,
  });
});

test("the check of replies notices what the document does not say", () => {
  const check = (body: object, status = 200) =>
    undocumented("GET /api/v1/datasets", Response.json(body, { status }), JSON.stringify(body));
  expect(check({ data: [] })).toBeUndefined();
  expect(check({ data: [], more: 1 })).toContain("additionalProperties");
  expect(check({ data: [{ id: 1 }] })).toContain("required");
  expect(check({ data: [] }, 201)).toContain("201");
});
