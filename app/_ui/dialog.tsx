"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { Button } from "./button";

/** The browser's own modal dialog: it holds the focus, closes on Escape and gives the focus back. */
export function Dialog({
  open,
  onClose,
  title,
  children,
}: {
  open: boolean;
  onClose: () => void;
  title: ReactNode;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("frame.ui");
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    if (open) dialog.current?.showModal();
    else dialog.current?.close();
  }, [open]);
  return (
    <dialog
      ref={dialog}
      onClose={onClose}
      aria-labelledby={titleId}
      className="m-auto w-[min(34rem,100vw-2rem)] rounded-xl border bg-surface p-6 text-left text-base font-normal whitespace-normal text-ink shadow-2xl backdrop:bg-[#0b1220]/60"
    >
      {open && (
        <>
          <h2 id={titleId} className="heading mb-4 pr-10">
            {title}
          </h2>
          {children}
          <Button
            variant="quiet"
            size="small"
            aria-label={t("close")}
            onClick={onClose}
            className="absolute top-5 right-4"
          >
            <X />
          </Button>
        </>
      )}
    </dialog>
  );
}

/** The row of buttons at the foot of a dialog. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-6 flex flex-wrap justify-end gap-2">{children}</div>;
}
