import { z } from "zod";
import { FIRST_LOCALE, LOCALES } from "@/lib/base/i18n/texts";
import { type Operation, operation } from "../_core/operation";
import { openApiDocument } from "../_openapi/document";

/**
 * The operation that serves the OpenAPI document. It takes the operations as a function, because it
 * is one of them itself.
 */
export function openApi(operations: () => readonly Operation[]): Operation {
  return operation(
    {
      id: "getOpenApi",
      tag: "reference",
      method: "GET",
      path: "/openapi.json",
      query: z.object({ locale: z.enum(LOCALES).default(FIRST_LOCALE) }),
      reply: z.looseObject({ openapi: z.string() }),
    },
    async ({ query }) => ({ ...openApiDocument(operations(), query.locale) }),
  );
}
