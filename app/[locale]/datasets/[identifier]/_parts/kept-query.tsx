import type { ReactNode } from "react";
import { type RecordQuery, toSearchParams } from "@/lib/query/record-query";

/** Hidden inputs with which a GET form keeps the parts of the query that it does not ask for. */
export function KeptQuery({ query }: { query: RecordQuery }): ReactNode {
  return [...toSearchParams(query)].map(([name, value], at) => (
    <input key={at} type="hidden" name={name} value={value} />
  ));
}
