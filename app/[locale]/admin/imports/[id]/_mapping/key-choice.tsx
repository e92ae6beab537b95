"use client";

import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useId, useState } from "react";
import { Checkbox } from "@/app/_ui/inputs/input";
import type { LivePreview } from "./use-preview";

const LEGEND = "text-sm/6 font-medium";

/**
 * Chooses the key by which rows update existing records, and what happens to records that the file
 * lacks.
 */
export function KeyChoice({
  live: { choices, preview, change },
  advised,
}: {
  live: LivePreview;
  /** True when a key is advisable, because without one the import would duplicate records. */
  advised: boolean;
}): ReactNode {
  const t = useTranslations("import.key");
  const group = useId();
  const { keyed } = preview;
  const [open] = useState(keyed?.hasProblem || (advised && keyed?.key.length === 0));
  if (!keyed) return null;
  const { key = keyed.key, missing = keyed.missing } = choices;
  const exists = "datasetId" in choices.target;
  const suspends = exists && missing === "suspend";
  const titles = keyed.candidates.filter((it) => key.includes(it.identifier)).map((it) => it.title);
  function toggle(identifier: string, on: boolean): void {
    const chosen = on ? [...key, identifier] : key.filter((other) => other !== identifier);
    change({ key: chosen, missing: chosen.length > 0 ? missing : "keep" });
  }
  return (
    <details open={open} className="group mt-3 border-t pt-3">
      <summary className="flex cursor-pointer list-none items-start gap-1.5 rounded text-sm/6">
        <ChevronRight className="mt-1 size-4 shrink-0 text-accent transition-transform group-open:rotate-90" />
        <span className="min-w-0">
          <span className="mr-3 font-medium text-accent">{t("title")}</span>{" "}
          <span className="text-muted wrap-anywhere">
            {key.length === 0 ? t("none") : titles.join(" + ")}
            {key.length > 0 && exists && ` · ${t(suspends ? "suspends" : "keeps")}`}
          </span>
        </span>
      </summary>
      <div className="mt-3 mb-1 flex flex-col gap-4">
        <fieldset>
          <legend className={LEGEND}>{t("fields")}</legend>
          <p className="max-w-3xl text-sm/6 text-muted">{t(exists ? "hint" : "hintForNew")}</p>
          <div className="mt-2 flex flex-wrap gap-x-6 gap-y-2">
            {keyed.candidates.map(({ identifier, title }) => (
              <Checkbox
                key={identifier}
                label={title}
                checked={key.includes(identifier)}
                onChange={(event) => toggle(identifier, event.target.checked)}
              />
            ))}
          </div>
        </fieldset>
        {exists && key.length > 0 && (
          <fieldset>
            <legend className={LEGEND}>{t("missing")}</legend>
            <div className="mt-1 flex flex-col gap-2">
              {(["keep", "suspend"] as const).map((value) => (
                <Checkbox
                  key={value}
                  type="radio"
                  name={group}
                  label={t(value)}
                  hint={t(`${value}Hint`)}
                  checked={missing === value}
                  onChange={() => change({ missing: value })}
                />
              ))}
            </div>
          </fieldset>
        )}
      </div>
    </details>
  );
}
