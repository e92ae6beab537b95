"use client";

import { createContext, useContext } from "react";
import type { Failure } from "@/app/_actions/result";

export interface FormStatus {
  id: string;
  pending: boolean;
  failure: Failure | undefined;
}

export const FormStatusContext = createContext<FormStatus>({
  id: "",
  pending: false,
  failure: undefined,
});

export function controlId(formId: string, name: string): string {
  return `${formId}-${name}`;
}

/** For a control of your own: the id that the error summary links to, and its error. */
export function useFieldStatus(name: string): { id: string; error: string | undefined } {
  const { id, failure } = useContext(FormStatusContext);
  const fields = failure?.fields ?? {};
  return { id: controlId(id, name), error: Object.hasOwn(fields, name) ? fields[name] : undefined };
}
