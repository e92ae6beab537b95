import { useEffect } from "react";
import type { FieldValues, Path, UseFormReturn } from "react-hook-form";
import { LANGUAGE_CHANGE } from "@/app/_i18n/language-change";

/** Returns false where the browser allows no storage. */
function store(key: string, value: unknown): boolean {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Reads a draft and deletes it, so that the next person at this browser does not get it. */
function take(key: string): object {
  try {
    const stored = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);
    return JSON.parse(stored ?? "{}");
  } catch {
    return {};
  }
}

/**
 * Keeps a change of language from silently dropping what was typed. A form of plain text passes a
 * `draft` name, and its text is carried over. For any other form the user is asked to confirm,
 * because a number or date that was typed in one language can mean something else in the other.
 */
export function useUnsentText<Values extends FieldValues>(
  { formState, getValues, setValue }: UseFormReturn<Values>,
  draft: string | undefined,
): void {
  const { dirtyFields } = formState;
  const key = draft && `datacamp:draft:${draft}`;

  useEffect(() => {
    for (const [name, text] of Object.entries(key ? take(key) : {})) {
      setValue(name as Path<Values>, text, { shouldDirty: true });
    }
  }, [key, setValue]);

  useEffect(() => {
    function keep(change: Event): void {
      const typed = Object.keys(dirtyFields).map((name) => [name, getValues()[name]]);
      if (typed.length === 0) return;
      if (!key || !store(key, Object.fromEntries(typed))) change.preventDefault();
    }
    addEventListener(LANGUAGE_CHANGE, keep);
    return () => removeEventListener(LANGUAGE_CHANGE, keep);
  }, [key, dirtyFields, getValues]);
}
