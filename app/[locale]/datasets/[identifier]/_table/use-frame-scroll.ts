import { useSearchParams } from "next/navigation";
import { type RefObject, useEffect, useLayoutEffect, useRef } from "react";

/** Browsers limit how often a page may rewrite its history entry. */
const SAVE_AFTER_MILLISECONDS = 200;

/**
 * Restores the scroll position of the table's frame after Back or a reload, which browsers do only
 * for the window. The position is kept in the history entry. Put the ref on the table's body.
 */
export function useFrameScroll(firstId?: number): RefObject<HTMLTableSectionElement | null> {
  const body = useRef<HTMLTableSectionElement>(null);
  const shownFirstId = useRef(firstId);
  const address = useSearchParams().toString();

  useLayoutEffect(() => {
    const frame = body.current?.closest("section");
    const saved = history.state?.tableScroll;
    if (saved?.address === address) frame?.scrollTo(saved.left, saved.top);
    // A different page of records starts at the top, and keeps the sideways scroll position.
    else if (firstId !== shownFirstId.current) frame?.scrollTo({ top: 0 });
    shownFirstId.current = firstId;
  }, [address, firstId]);

  useEffect(() => {
    const frame = body.current?.closest("section");
    if (!frame) return;
    const listening = new AbortController();
    const { signal } = listening;
    let timer: number | undefined;
    const save = (): void => {
      clearTimeout(timer);
      const tableScroll = { address, left: frame.scrollLeft, top: frame.scrollTop };
      history.replaceState({ ...history.state, tableScroll }, "");
    };
    const saveSoon = (): void => {
      clearTimeout(timer);
      timer = window.setTimeout(save, SAVE_AFTER_MILLISECONDS);
    };
    frame.addEventListener("scroll", saveSoon, { signal });
    // A click may leave the page before the timer fires, so it saves at once. After Back the timer
    // is cancelled, or it would write into another history entry.
    addEventListener("click", save, { signal, capture: true });
    addEventListener("popstate", () => clearTimeout(timer), { signal });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [address]);
  return body;
}
