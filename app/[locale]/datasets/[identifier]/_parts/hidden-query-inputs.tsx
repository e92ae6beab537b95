import type { ReactNode } from "react";
import { type RecordQuery, toSearchParams } from "@/lib/query/record-query";
import { ENCODED } from "./page-query";

/** Hidden inputs with which a GET form keeps the parts of the query that it does not ask for. */
export function HiddenQueryInputs({ query }: { query: RecordQuery }): ReactNode {
  return [...toSearchParams(query)].map(([name, value], at) => {
    // A browser sends every line break as CR LF, which would be another value.
    const input = /[\r\n]/.test(value)
      ? { name: ENCODED, value: String(new URLSearchParams([[name, value]])) }
      : { name, value };
    return <input key={at} type="hidden" {...input} />;
  });
}
