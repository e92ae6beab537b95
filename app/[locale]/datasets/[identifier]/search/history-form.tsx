"use client";

import { type ComponentProps, type ReactNode, useEffect, useRef } from "react";
import { LANGUAGE_CHANGE } from "@/app/_i18n/language-change";

/**
 * A GET form that writes its values into the current history entry on submit, so that Back shows it
 * filled in. The browser itself would restore only the rows that the page first had.
 * A change of language asks before it drops what has not been sent.
 */
export function HistoryForm(props: ComponentProps<"form">): ReactNode {
  const hasUnsent = useRef(false);
  useEffect(() => {
    function askFirst(change: Event): void {
      if (hasUnsent.current) change.preventDefault();
    }
    addEventListener(LANGUAGE_CHANGE, askFirst);
    return () => removeEventListener(LANGUAGE_CHANGE, askFirst);
  }, []);
  return (
    <form
      {...props}
      onChange={() => {
        hasUnsent.current = true;
      }}
      onSubmit={({ currentTarget: form }) => {
        const entries = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
        hasUnsent.current = false;
        history.replaceState(history.state, "", `?${new URLSearchParams(entries)}`);
      }}
    />
  );
}
