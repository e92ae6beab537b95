"use client";

import { type ReactNode, useEffect, useRef } from "react";

/** All stages share one address, so the browser itself would leave the window and the focus behind. */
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
