"use client";

import { useEffect, useEffectEvent, useState } from "react";

/**
 * Accepts a file dropped anywhere in the window, because the browser would navigate away to a file
 * that missed the drop zone. Returns whether a file is being dragged over the window.
 */
export function useFileDrop(onFile: (file: File) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const follow = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // A `dragleave` has a `relatedTarget` unless the pointer has left the window.
    setDragging(event.type === "dragover" || event.relatedTarget !== null);
    const file = event.type === "drop" && event.dataTransfer.files[0];
    if (file) onFile(file);
  });
  useEffect(() => {
    const over = new AbortController();
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(name, (event) => follow(event), { signal: over.signal });
    }
    return () => over.abort();
  }, []);
  return dragging;
}
