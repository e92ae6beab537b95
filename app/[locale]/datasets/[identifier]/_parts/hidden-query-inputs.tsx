import type { ReactNode } from "react";
import { type RecordQuery, toSearchParams } from "@/lib/query/record-query";
import { ENCODED } from "./page-query";

/** Hidden inputs that keep the parts of the query for which a GET form has no controls. */
export function HiddenQueryInputs({ query }: { query: RecordQuery }): ReactNode {
  return [...toSearchParams(query)].map(([name, value], at) => {
    // A form sends every line break as CR LF, which would change the value, so such a parameter is
    // sent URL-encoded.
    const input = /[\r\n]/.test(value)
      ? { name: ENCODED, value: String(new URLSearchParams([[name, value]])) }
      : { name, value };
    return <input key={at} type="hidden" {...input} />;
  });
}
