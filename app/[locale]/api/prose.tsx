import type { ReactNode } from "react";

export function Code({ children }: { children: ReactNode }): ReactNode {
  return <code className="inline-block rounded bg-sunken px-1 text-[0.85em]">{children}</code>;
}

/** A text of the OpenAPI document, whose only markup is `code` in backticks. */
export function Prose({ text = "" }: { text?: string }): ReactNode {
  return text.split("`").map((part, at) => (at % 2 ? <Code key={String(at)}>{part}</Code> : part));
}
