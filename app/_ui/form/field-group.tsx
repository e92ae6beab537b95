"use client";

import type { ReactNode } from "react";
import { classes } from "../classes";
import { useFieldStatus } from "./context";

/** Several controls under one label, with the error that concerns them together. */
export function FieldGroup({
  name,
  label,
  hint,
  className,
  labelOf,
  children,
}: {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  className?: string;
  /** Returns the label of a value, for a group that is a single choice such as radio buttons. */
  labelOf?: (value: string) => unknown;
  children: ReactNode;
}): ReactNode {
  const { id, error } = useFieldStatus(name, labelOf);
  return (
    <fieldset id={id} aria-describedby={`${id}-notes`} className={classes("min-w-0", className)}>
      <legend className="text-sm font-medium">{label}</legend>
      <div id={`${id}-notes`} className="mt-0.5 mb-1.5 text-sm">
        {hint && <p className="text-muted">{hint}</p>}
        {error && <p className="font-medium text-danger">{error}</p>}
      </div>
      {children}
    </fieldset>
  );
}
