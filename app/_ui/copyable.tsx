"use client";

import { Check, Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button";
import { classes } from "./classes";

/** A key, link or command under its label, with a button that copies it. */
export function Copyable({
  label,
  text,
  prose,
}: {
  label: string;
  text: string;
  /** The text is prose, so it wraps between words and is not shown as code. */
  prose?: boolean;
}): ReactNode {
  const t = useTranslations("frame.ui");
  const Tag = prose ? "span" : "code";
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState<string>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Without https there is no clipboard, but the keyboard can copy a selection.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  }
  return (
    <figure aria-label={label}>
      <figcaption className="mb-1.5 text-sm font-medium">{label}</figcaption>
      <div className="flex items-start gap-2 rounded-md border bg-sunken py-1 pr-1 pl-3">
        <Tag
          ref={code}
          className={classes("min-w-0 flex-1 py-1.5 text-sm", !prose && "wrap-anywhere")}
        >
          {text}
        </Tag>
        <Button variant="quiet" size="small" onClick={copy} aria-live="polite" className="shrink-0">
          {copied === text ? <Check /> : <Copy />}
          <span className="max-sm:sr-only">{t(copied === text ? "copied" : "copy")}</span>
        </Button>
      </div>
    </figure>
  );
}
