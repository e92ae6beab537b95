"use client";

import { useTranslations } from "next-intl";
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

/**
 * The longest value that a conflict quotes beside its control. The error summary shows it in full.
 */
const QUOTED_LENGTH = 200;

/**
 * Returns the id that the error summary links to and the error of a control, for building a custom
 * one. A control with choices passes `labelOf`, so that a conflict shows the label of the other
 * person's choice instead of its value.
 */
export function useFieldStatus(
  name: string,
  labelOf?: (value: string) => unknown,
): { id: string; error: string | undefined } {
  const t = useTranslations("frame.ui.form");
  const { id: formId, failure } = useContext(FormStatusContext);
  const id = controlId(formId, name);
  const conflict = failure?.conflicts?.find(({ path }) => path === name);
  if (conflict) {
    const label = labelOf?.(conflict.theirs);
    const text = typeof label === "string" ? label : conflict.theirs;
    const value = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
    return { id, error: value ? t("changedTo", { value }) : t("emptied") };
  }
  const fields = failure?.fields ?? {};
  return { id, error: Object.hasOwn(fields, name) ? fields[name] : undefined };
}
