import type { FieldType, Format } from "@/lib/model/values/types";
import type { IdentifierMode } from "../../../_parts/form-values";

/** A stored field that an expression can use. `name` is how an expression spells it. */
export interface ExpressionInput {
  identifier: string;
  name: string;
  title: string;
}

interface Choice {
  id: number;
  title: string;
}

/** What the field form needs besides its values. */
export interface FieldContext {
  identifierMode: IdentifierMode;
  taken: string[];
  /** `secret` is a derived field whose expression the user may not see. */
  kind: "stored" | "derived" | "secret";
  /** The field's saved type. `samples` has some of its values. */
  storedType?: FieldType;
  samples: string[];
  storedFormat?: Format;
  /** A derived field's saved expression, and the type that is inferred from it. */
  derivation?: { expression: string; type: FieldType };
  expressionInputs: ExpressionInput[];
  functions: string[];
  /** The datasets and fields that this field could refer to. */
  targets: (Choice & { fields: Choice[] })[];
  seesHidden: boolean;
}
