"use client";

import { useEffect, useRef, useState } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { withoutPasswords } from "@/app/_actions/posted";
import { sameValues } from "@/app/_actions/same-values";

export interface ShownValues<Values> {
  /** The values that the user started from, by which the server tells what they changed. */
  shown: unknown;
  setShown: (shown: unknown) => void;
  /** After a save, the next one starts from what is now stored. */
  saved: (sent: Values, stored?: object) => void;
}

export function useShownValues<Values extends FieldValues>(
  { getValues, reset }: UseFormReturn<Values>,
  defaultValues: Values,
  first: unknown = defaultValues,
): ShownValues<Values> {
  const [shown, setShown] = useState(first);

  /** The form then counts as untouched. A password that confirmed the save is not kept. */
  function show(values: Values): void {
    const kept = withoutPasswords(values) as Values;
    setShown(kept);
    reset(structuredClone(kept), { keepFieldsRef: true });
  }

  // When the page is rendered anew, a form that nobody has touched follows it.
  const lastDefaults = useRef(defaultValues);
  useEffect(() => {
    const last = lastDefaults.current;
    lastDefaults.current = defaultValues;
    if (!sameValues(last, defaultValues) && sameValues(getValues(), shown)) show(defaultValues);
  });

  function saved(sent: Values, stored?: object): void {
    // What was typed while the answer was awaited stays.
    if (stored && sameValues(getValues(), sent)) show({ ...sent, ...stored });
    else setShown(sent);
  }
  return { shown, setShown, saved };
}
