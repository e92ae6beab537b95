"use client";

import { CircleCheck, FileUp } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { Button, buttonClasses } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { useFieldStatus } from "@/app/_ui/form/context";
import { Notice } from "@/app/_ui/notice";
import { ProgressBar } from "@/app/_ui/progress-bar";
import { fileSize } from "../_parts/file-size";
import { useReadingSummary } from "../_parts/reading-fields";
import { useFileDrop } from "./use-file-drop";
import { useUpload } from "./use-upload";

/**
 * A file picker that starts uploading at once, while the rest of the form is filled in. Its form
 * value is the upload's id.
 */
export function DropZone({
  name,
  label,
  prompt,
  kinds,
}: {
  name: string;
  /** `label`, `prompt` and `kinds` override the import wizard's default texts. */
  label?: string;
  prompt?: string;
  kinds?: string;
}): ReactNode {
  const [t, locale] = [useTranslations("import.file"), useLocale()];
  const { setValue } = useFormContext();
  const { id, error } = useFieldStatus(name);
  const { upload, send } = useUpload((uploaded) => setValue(name, uploaded));
  const dragging = useFileDrop(send);
  const reading = useReadingSummary()(upload?.detected ?? {});
  const size = fileSize(upload?.size ?? 0, locale);
  const Icon = upload?.done ? CircleCheck : FileUp;
  return (
    <div className="flex flex-col gap-3">
      <label htmlFor={id} className="sr-only">
        {label ?? t("label")}
      </label>
      <div
        className={classes(
          "relative flex flex-col items-center gap-1 rounded-lg border-2 border-dashed px-4 py-8 text-center transition-colors",
          "outline-offset-2 outline-accent hover:border-accent has-focus-visible:outline-2",
          dragging ? "border-accent bg-accent-soft" : "bg-surface",
          !dragging && (error && !upload ? "border-danger" : "border-line-strong/50"),
        )}
      >
        <Icon className={classes("mb-1 size-8", upload?.done ? "text-success" : "text-accent")} />
        <div id={`${id}-hint`} role="status">
          <p className="font-semibold wrap-anywhere">
            {upload?.done ? upload.name : (prompt ?? t("drop"))}
          </p>
          <p className="text-sm text-muted">
            {upload?.done
              ? [t("uploaded", { size }), ...reading].join(" · ")
              : (kinds ?? t("kinds"))}
          </p>
        </div>
        <span className={buttonClasses({ size: "small", className: "mt-3" })}>
          {t(upload?.done ? "chooseAnother" : "choose")}
        </span>
        <input
          id={id}
          type="file"
          aria-describedby={`${id}-hint`}
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          onChange={({ target }) => {
            if (target.files?.[0]) send(target.files[0]);
            // Clearing the input lets the user choose the same file again after correcting it.
            target.value = "";
          }}
        />
      </div>
      {upload?.failure && (
        <Notice tone="danger" title={upload.name} className="wrap-anywhere">
          {upload.failure}
        </Notice>
      )}
      {upload && !upload.done && !upload.failure && (
        <div className="flex items-end gap-4">
          <div className="min-w-0 flex-1 wrap-anywhere">
            <ProgressBar
              label={upload.name}
              value={upload.sent}
              max={upload.size}
              detail={t("sent", { sent: fileSize(upload.sent, locale), size })}
            />
          </div>
          <Button size="small" onClick={() => send()}>
            {t("cancel")}
          </Button>
        </div>
      )}
    </div>
  );
}
