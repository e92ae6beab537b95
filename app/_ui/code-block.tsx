import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

/** Lines to be copied. Long ones wrap, which adds nothing to what is copied. */
export function CodeBlock({
  title,
  note,
  code,
}: {
  title: string;
  note?: string;
  code: string;
}): ReactNode {
  return (
    <figure aria-label={title} className="overflow-hidden rounded-lg border bg-surface">
      <figcaption className="flex items-center justify-between gap-4 border-b py-1.5 pr-2 pl-4 text-sm">
        <span className="min-w-0">
          <span className="mr-2 font-semibold">{title}</span>{" "}
          <span className="text-muted">{note}</span>
        </span>
        <CopyButton text={code} />
      </figcaption>
      <pre className="bg-sunken px-4 py-3 text-[0.8125rem]/6 break-all whitespace-pre-wrap">
        {code}
      </pre>
    </figure>
  );
}
