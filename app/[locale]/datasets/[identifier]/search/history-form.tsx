"use client";

import type { ComponentProps, ReactNode } from "react";

/**
 * A GET form that writes what it sends into its own history entry, so that Back finds it filled in.
 * A browser would only refill the rows that the page first came with.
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
