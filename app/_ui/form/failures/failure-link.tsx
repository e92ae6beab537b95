import type { ReactNode } from "react";
import type { Failure } from "@/app/_actions/result";

/** Opens a new tab, so that the page with what was typed stays as it is. */
export function FailureLink({ failure: { link } }: { failure: Failure }): ReactNode {
  if (!link) return null;
  return (
    <p>
      <a href={link.href} target="_blank" rel="noopener" className="underline underline-offset-3">
        {link.text}
      </a>
    </p>
  );
}
