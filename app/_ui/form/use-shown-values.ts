"use client";

// Tracks the values that an edit form started from. The server compares them with the sent values
// to find what the user changed (see app/_actions/merge.ts).

import { useEffect, useRef, useState } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { withoutPasswords } from "@/app/_actions/posted";
import { sameValues } from "@/app/_actions/same-values";

export interface ShownValues<Values> {
  /** The values that the user started from. */
  shown: unknown;
  setShown: (shown: unknown) => void;
  /** Call it after a save, so that the next edit starts from what is now stored. */
  saved: (sent: Values, stored?: object) => void;
}

export function useShownValues<Values extends FieldValues>(
  { getValues, reset }: UseFormReturn<Values>,
  defaultValues: Values,
  first: unknown = defaultValues,
): ShownValues<Values> {
  const [shown, setShown] = useState(first);

  /** Resets the form to these values, so that it counts as untouched. Passwords are cleared. */
  function show(values: Values): void {
    const kept = withoutPasswords(values) as Values;
    setShown(kept);
    reset(structuredClone(kept), { keepFieldsRef: true });
  }

  // When a refresh brings new default values, an untouched form takes them over.
  const lastDefaults = useRef(defaultValues);
  useEffect(() => {
    const last = lastDefaults.current;
    lastDefaults.current = defaultValues;
    if (!sameValues(last, defaultValues) && sameValues(getValues(), shown)) show(defaultValues);
  });

  function saved(sent: Values, stored?: object): void {
    // If the user typed while the save was pending, the form is not reset.
    if (stored && sameValues(getValues(), sent)) show({ ...sent, ...stored });
    else setShown(sent);
  }
  return { shown, setShown, saved };
}
