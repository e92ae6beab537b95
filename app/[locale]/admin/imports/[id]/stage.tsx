"use client";

import { type ReactNode, useEffect, useRef } from "react";

/**
 * Moves the focus and scrolls to the top when the import reaches another stage. All stages share
 * one URL, so the browser would do neither.
 */
export function Stage({
  name,
  label,
  children,
}: {
  name: string;
  label: string;
  children: ReactNode;
}): ReactNode {
  const section = useRef<HTMLElement>(null);
  const shown = useRef(name);
  useEffect(() => {
    if (shown.current === name) return;
    shown.current = name;
    section.current?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
  }, [name]);
  return (
    <section ref={section} aria-label={label} tabIndex={-1} className="outline-none">
      {children}
    </section>
  );
}
