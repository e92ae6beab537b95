"use client";

import type { ComponentProps, ReactNode } from "react";

/**
 * A GET form that writes its values into the current history entry on submit, so that Back shows it
 * filled in. The browser itself would restore only the rows that the page first had.
 */
export function HistoryForm(props: ComponentProps<"form">): ReactNode {
  return (
    <form
      {...props}
      onSubmit={({ currentTarget: form }) => {
        const entries = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
        history.replaceState(history.state, "", `?${new URLSearchParams(entries)}`);
      }}
    />
  );
}
