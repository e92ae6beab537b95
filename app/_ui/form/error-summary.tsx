"use client";

import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { Failure } from "@/app/_actions/result";
import { Notice } from "../notice";
import { controlId } from "./context";

function labelOf(id: string): string {
  const control = document.getElementById(id);
  const label =
    control instanceof HTMLFieldSetElement
      ? control.querySelector("legend")
      : document.querySelector(`label[for="${CSS.escape(id)}"]`);
  return control?.getAttribute("aria-label") ?? label?.textContent ?? "";
}

function goTo(event: MouseEvent, id: string): void {
  event.preventDefault();
  const target = document.getElementById(id);
  const control = target?.querySelector<HTMLElement>("input, textarea, select") ?? target;
  control?.scrollIntoView({ block: "center" });
  control?.focus({ preventScroll: true });
}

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
      {errors.length > 0 && (
        <ul className="mt-1 space-y-1.5">
          {errors.map(([name, message], at) => (
            <li key={name}>
              <a
                href={`#${controlId(formId, name)}`}
                onClick={(event) => goTo(event, controlId(formId, name))}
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
