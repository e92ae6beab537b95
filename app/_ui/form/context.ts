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

/** The summary of the errors shows a longer value in full. */
const QUOTED_LENGTH = 200;

/**
 * For a control of your own: the id that the error summary links to, and its error. A control with
 * choices gives `labelOf`, so that a conflict names the other person's choice as the form does.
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
