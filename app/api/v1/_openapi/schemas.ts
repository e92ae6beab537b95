import { z } from "zod";
import type { Schema } from "./types";

const COMPONENTS = "#/components/schemas/";

/**
 * Drops constraints that zod adds but readers do not need: the safe-integer bounds, patterns that
 * repeat a format, and Unicode patterns that other languages cannot compile.
 */
function simplify({ jsonSchema }: { jsonSchema: Schema }): void {
  if (jsonSchema.format || jsonSchema.pattern?.includes("\\p{")) delete jsonSchema.pattern;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
}

/** Converts zod schemas, and collects those with an `id` as the document's components. */
export class Schemas {
  readonly named: Record<string, Schema> = {};

  convert(schema: z.ZodType): Schema {
    // The schema is wrapped in an object, so that it becomes a `$ref` even when it is the top
    // level. `io: "input"` leaves objects open to the properties that later versions add.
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
