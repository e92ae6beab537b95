"use client";

import { type ReactNode, useEffect, useRef } from "react";

/**
 * A list of links that centres its current link, on screens where the class `link-row` makes it
 * scroll sideways.
 */
export function LinkRow({
  current,
  className,
  children,
}: {
  /** The index of the current item. */
  current: number;
  className: string;
  children: ReactNode;
}): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const row = list.current;
    const item = row?.children[current];
    // `scrollIntoView` would move the window too.
    if (row && item instanceof HTMLElement) {
      row.scrollLeft = item.offsetLeft - (row.clientWidth - item.offsetWidth) / 2;
    }
  }, [current]);
  return (
    <ul ref={list} className={className}>
      {children}
    </ul>
  );
}
