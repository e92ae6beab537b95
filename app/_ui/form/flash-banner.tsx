"use client";

import { X } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../button";
import { Notice } from "../notice";
import { type FlashNotice, NOTICE_COOKIE, ORPHANED_REFUSAL, REFUSED } from "./notice-cookie";

/** Shows the last action's notice until it is closed, a form is sent or the page is left. */
export function FlashBanner({ notice }: { notice: FlashNotice | undefined }): ReactNode {
  const t = useTranslations("frame.ui");
  const path = usePathname();
  const [last, setLast] = useState(notice && { ...notice, path, open: true });
  const [sentId, setSentId] = useState(notice?.id);
  if (notice && notice.id !== sentId) {
    setSentId(notice.id);
    setLast({ ...notice, path, open: true });
  } else if (last?.open && last.path !== path) setLast({ ...last, open: false });

  useEffect(() => {
    const show = (event: Event): void =>
      setLast({
        id: REFUSED + event.timeStamp,
        text: (event as CustomEvent).detail,
        path,
        open: true,
      });
    addEventListener(ORPHANED_REFUSAL, show);
    return () => removeEventListener(ORPHANED_REFUSAL, show);
  }, [path]);

  useEffect(() => {
    if (!last?.open) return;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https
    document.cookie = `${NOTICE_COOKIE}=; max-age=0; path=/`;
    const close = (): void => setLast({ ...last, open: false });
    document.addEventListener("submit", close, true);
    return () => document.removeEventListener("submit", close, true);
  }, [last]);

  // The live region is always rendered, because screen readers do not announce one that appears
  // together with its text.
  return (
    <div
      aria-live="polite"
      className="pointer-events-none sticky top-2 z-40 *:pointer-events-auto print:hidden"
    >
      {last?.open && (
        <Notice
          key={last.id}
          tone={last.id.startsWith(REFUSED) ? "danger" : "success"}
          className="relative mb-6 pr-12 shadow-sm"
        >
          {last.text}
          <Button
            variant="quiet"
            size="small"
            aria-label={t("close")}
            onClick={() => setLast({ ...last, open: false })}
            className="absolute top-2 right-2"
          >
            <X />
          </Button>
        </Notice>
      )}
    </div>
  );
}
