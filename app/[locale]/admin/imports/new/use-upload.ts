"use client";

import { useLocale, useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { LIMITS } from "@/lib/base/limits";
import type { ReadSettings } from "@/lib/import/read/settings";

export interface UploadState {
  name: string;
  size: number;
  sent: number;
  done?: boolean;
  detected?: ReadSettings | undefined;
  failure?: string;
}

type Reply = Pick<UploadState, "detected"> & { id?: number; message?: string };

/** Sends one file at a time. `onChange` gets the id of a finished upload, or 0 while there is none. */
export function useUpload(onChange: (id: number) => void): {
  upload: UploadState | undefined;
  /** Starts an upload and aborts the current one. Without a file, it only aborts. */
  send: (file?: File) => void;
} {
  const [t, locale] = [useTranslations(), useLocale()];
  const [upload, setUpload] = useState<UploadState>();
  const running = useRef<XMLHttpRequest>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function send(file?: File): void {
    running.current?.abort();
    onChange(0);
    if (!file) return void setUpload(undefined);
    const { name, size } = file;
    const show = (state: Partial<UploadState>) => setUpload({ name, size, sent: 0, ...state });
    if (size > LIMITS.uploadBytes) {
      const mebibytes = LIMITS.uploadBytes / 2 ** 20;
      return void show({ failure: t("errors.file_too_large", { mebibytes }) });
    }
    // XMLHttpRequest is used because fetch does not report upload progress.
    const request = new XMLHttpRequest();
    running.current = request;
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => show({ sent: loaded });
    request.onerror = () => show({ failure: t("errors.upload_incomplete") });
    request.onload = () => {
      const { id, detected, message }: Reply = request.response ?? {};
      const status = String(request.status);
      show(
        id
          ? { done: true, detected }
          : { failure: message ?? t("import.file.turnedAway", { status }) },
      );
      onChange(id ?? 0);
    };
    request.open("POST", `/api/uploads?${new URLSearchParams({ name, locale })}`);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.send(file);
    show({});
  }
  return { upload, send };
}
