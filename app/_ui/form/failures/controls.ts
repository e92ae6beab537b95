// Finds a form's controls in the page, for the summary of its errors.
import type { MouseEvent } from "react";

export function labelOf(id: string): string {
  const control = document.getElementById(id);
  const label =
    control instanceof HTMLFieldSetElement
      ? control.querySelector("legend")
      : document.querySelector(`label[for="${CSS.escape(id)}"]`);
  return control?.getAttribute("aria-label") ?? label?.textContent ?? "";
}

/** The label of this value in a select or a group of radio buttons. */
export function choiceLabelOf(id: string, value: string): string | undefined {
  const choice = document
    .getElementById(id)
    ?.querySelector(`:is(option, [type=radio])[value="${CSS.escape(value)}"]`);
  return (choice?.closest("option, label") ?? undefined)?.textContent;
}

export function focusControl(event: MouseEvent, id: string): void {
  event.preventDefault();
  const target = document.getElementById(id);
  const control = target?.querySelector<HTMLElement>("input, textarea, select") ?? target;
  control?.scrollIntoView({ block: "center" });
  control?.focus({ preventScroll: true });
}
