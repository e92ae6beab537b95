"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Failure } from "@/app/_actions/result";
import { Notice } from "../../notice";
import { controlId } from "../context";
import { Conflicts } from "./conflicts";
import { focusControl, labelOf } from "./controls";
import { FailureLink } from "./failure-link";
import { SignInAgain } from "./sign-in-again";

/** Takes the focus when it appears, and links to each control that has an error. */
export function ErrorSummary({ formId, failure }: { formId: string; failure: Failure }): ReactNode {
  const summary = useRef<HTMLDivElement>(null);
  const [labels, setLabels] = useState<string[]>([]);
  useEffect(() => {
    setLabels(Object.keys(failure.fields).map((name) => labelOf(controlId(formId, name))));
    summary.current?.focus();
  }, [failure, formId]);

  const errors = Object.entries(failure.fields);
  return (
    <Notice ref={summary} tabIndex={-1} tone="danger" title={failure.message}>
      {failure.signedOut && <SignInAgain />}
      <FailureLink failure={failure} />
      {failure.conflicts && <Conflicts formId={formId} conflicts={failure.conflicts} />}
      {errors.length > 0 && (
        <ul className="mt-1 space-y-1.5">
          {errors.map(([name, message], at) => (
            <li key={name}>
              <a
                href={`#${controlId(formId, name)}`}
                onClick={(event) => focusControl(event, controlId(formId, name))}
                className="text-danger underline underline-offset-3"
              >
                {labels[at] ? `${labels[at]}: ${message}` : message}
              </a>
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}
