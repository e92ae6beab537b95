import { z } from "zod";
import type { Schema } from "./types";

const COMPONENTS = "#/components/schemas/";

/** Drops what zod adds for exactness, but readers do not need and other languages cannot compile. */
function simplify({ jsonSchema }: { jsonSchema: Schema }): void {
  if (jsonSchema.format || jsonSchema.pattern?.includes("\\p{")) delete jsonSchema.pattern;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
}

/** Converts zod schemas, and collects those with an `id` as the document's components. */
export class Schemas {
  readonly named: Record<string, Schema> = {};

  convert(schema: z.ZodType): Schema {
    // Wrapped, so that a named schema becomes a reference at the top too. As input, an object stays
    // open to the properties that later versions add.
    const converted = z.toJSONSchema(z.object({ schema }), {
      io: "input",
      unrepresentable: "any",
      override: simplify,
    });
    const { properties, $defs } = JSON.parse(
      JSON.stringify(converted).replaceAll("#/$defs/", COMPONENTS),
    );
    Object.assign(this.named, $defs);
    return properties.schema;
  }
}

/** The name of the component that a schema refers to, if it does. */
export function referenceOf({ $ref }: Schema): string | undefined {
  return $ref?.slice(COMPONENTS.length);
}
