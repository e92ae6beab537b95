import type postgres from "postgres";
import type { Db } from "@/db/connection";

/** The type of a quoted literal: PostgreSQL works out from its place what it is. */
const UNKNOWN_TYPE = 705;

const isTextOrNumber = (value: unknown) => typeof value === "string" || typeof value === "number";

function literalOf(value: unknown): string | undefined {
  if (isTextOrNumber(value)) return String(value);
  if (!Array.isArray(value) || !value.every(isTextOrNumber)) return undefined;
  const elements = value.map((each) =>
    typeof each === "number" ? each : `"${each.replace(/["\\]/g, "\\$&")}"`,
  );
  return `{${elements.join(",")}}`;
}

/**
 * Sends a parameter with the type "unknown". Given no type, the driver would first ask the server
 * for it, which costs a round trip and holds up the queries behind it.
 */
export function asParameter(client: Db["$client"], value: unknown): postgres.SerializableParameter {
  const literal = literalOf(value);
  const sent = literal === undefined ? value : client.typed(literal, UNKNOWN_TYPE);
  return sent as postgres.SerializableParameter;
}
