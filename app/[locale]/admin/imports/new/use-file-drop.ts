"use client";

import { useEffect, useEffectEvent, useState } from "react";

/**
 * Takes a file dropped anywhere in the window, since the browser would leave the form to open one
 * that missed its box. Returns whether a file is being held over the window.
 */
export function useFileDrop(onFile: (file: File) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const follow = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // Leaving one element for another names the other.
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
