// Keeps what a user enters into server-rendered controls before React has hydrated the page.

import { type RefObject, useLayoutEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { useBeforeHydration } from "../use-before-hydration";

type TextControl = HTMLInputElement | HTMLTextAreaElement;
type Text = Pick<TextControl, "value" | "selectionStart" | "selectionEnd">;
type Replay = () => void;

function textOf({ value, selectionStart, selectionEnd }: TextControl): Text {
  return { value, selectionStart, selectionEnd };
}

// Hydration resets a text area to its default text before any effect can read it, so what was typed
// there is recorded here, as soon as this module loads.
const typedInAreas = new WeakMap<Element, Text>();
if (typeof window !== "undefined") {
  const note = (area: unknown): void => {
    if (area instanceof HTMLTextAreaElement) typedInAreas.set(area, textOf(area));
  };
  for (const area of document.querySelectorAll("textarea")) {
    if (area.value !== area.defaultValue) note(area);
  }
  addEventListener("input", ({ target }) => note(target), true);
}

function fire(control: Element, ...types: string[]): void {
  for (const type of types) control.dispatchEvent(new Event(type, { bubbles: true }));
}

function textEdit(control: TextControl, typed: Text | undefined): Replay | undefined {
  if (!typed || typed.value === control.defaultValue) return undefined;
  const { value, selectionStart, selectionEnd } = typed;
  return () => {
    // React ignores an input event unless the value differs from the last one assigned through the
    // element's own setter. So assign the default there, and the typed text through the
    // prototype's.
    control.value = control.defaultValue;
    Reflect.set(Object.getPrototypeOf(control), "value", value, control);
    fire(control, "input");
    if (control !== document.activeElement) flushSync(() => fire(control, "focusout"));
    else if (selectionStart !== null) control.setSelectionRange(selectionStart, selectionEnd);
  };
}

function checkboxEdit(box: HTMLInputElement): Replay | undefined {
  const { checked } = box;
  if (checked === box.defaultChecked || (box.type === "radio" && !checked)) return undefined;
  return () => {
    box.checked = !checked;
    box.click();
  };
}

function selectEdit(select: HTMLSelectElement): Replay | undefined {
  const { value, options } = select;
  const first = [...options].find((option) => option.defaultSelected) ?? options[0];
  if (value === first?.value) return undefined;
  return () => {
    // An edit that was replayed earlier may have changed the options.
    if (![...options].some((option) => option.value === value)) return;
    select.value = value;
    fire(select, "input", "change");
  };
}

function editOf(control: Element): Replay | undefined {
  if (control instanceof HTMLSelectElement) return selectEdit(control);
  if (control instanceof HTMLTextAreaElement) return textEdit(control, typedInAreas.get(control));
  const input = control as HTMLInputElement;
  if (input.type === "checkbox" || input.type === "radio") return checkboxEdit(input);
  if (input.type === "file") return input.value ? () => fire(input, "change") : undefined;
  return textEdit(input, textOf(input));
}

/**
 * React fires no handlers for what was typed, checked or chosen before hydration, and then reverts
 * it. This hook replays those edits inside the element that gets the ref, so that its handlers see
 * them.
 */
export function usePreHydrationEdits<Container extends HTMLElement>(): RefObject<Container | null> {
  const container = useRef<Container>(null);
  const beforeHydration = useBeforeHydration();
  useLayoutEffect(() => {
    if (!beforeHydration) return;
    const controls = container.current?.querySelectorAll("input, select, textarea") ?? [];
    const replays = [...controls].flatMap((control) => editOf(control) ?? []);
    // `flushSync` cannot render inside an effect. In a microtask, each edit renders before the next
    // one, and all of them still come before the user's next input.
    queueMicrotask(() => {
      for (const replay of replays) flushSync(replay);
    });
  }, [beforeHydration]);
  return container;
}
