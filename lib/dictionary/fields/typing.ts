import type { Typing } from "@/db/schema/type-changes";
import { invalidValues } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import type { FieldType, Format } from "@/lib/model/values/types";

export type { Typing };

export function typingOf({ type, format, formatArgument }: Typing): Typing {
  return { type, format, formatArgument };
}

export function requireSuitable(format: Format, type: FieldType): void {
  if (!fieldType(type).formats.includes(format))
    throw invalidValues({ format: { code: "format_unsuited" } });
}

/**
 * The type and format after a change. A newly chosen format must suit the type, and an old one that
 * no longer does is reset to the default.
 */
export function withType(present: Typing, type: FieldType, wanted: Partial<Typing> = {}): Typing {
  const { format = present.format, formatArgument = present.formatArgument } = wanted;
  if (format !== present.format) requireSuitable(format, type);
  return type === present.type || fieldType(type).formats.includes(format)
    ? { type, format, formatArgument }
    : { type, format: "default", formatArgument: "" };
}
