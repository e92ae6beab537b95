import type { FieldType, Format } from "@/lib/model/values/types";
import type { IdentifierMode } from "../../../_parts/form-values";

/** A stored field, as an expression names it and as the user knows it. */
export interface ExpressionInput {
  identifier: string;
  name: string;
  title: string;
}

interface Choice {
  id: number;
  title: string;
}

/** What the form of a field knows beside its values. */
export interface FieldContext {
  identifierMode: IdentifierMode;
  taken: string[];
  /** `secret` is a derived field whose expression the user may not see. */
  kind: "stored" | "derived" | "secret";
  /** The field's type now, and some of its values. */
  storedType?: FieldType;
  samples: string[];
  storedFormat?: Format;
  /** A derived field's expression now, and the type that it gives by itself. */
  derivation?: { expression: string; type: FieldType };
  expressionInputs: ExpressionInput[];
  functions: string[];
  /** The datasets and fields that it could refer to. */
  targets: (Choice & { fields: Choice[] })[];
  seesHidden: boolean;
}
