"use client";

import { ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Card } from "@/app/_ui/card";
import { Field } from "@/app/_ui/inputs/field";
import { Input, Select } from "@/app/_ui/inputs/input";
import { DatasetOptions, NEW_DATASET, type Targets } from "../../_parts/dataset-options";
import { ReadingFields, useReadingSummary } from "../../_parts/reading-fields";
import { KeyChoice } from "./key-choice";
import type { LivePreview } from "./use-preview";

/** The card for the target dataset, the settings for reading the file, and the key. */
export function Destination({
  live,
  targets,
  file,
  repeated,
}: {
  live: LivePreview;
  targets: Targets;
  file: string;
  /** The same file was imported before. */
  repeated: boolean;
}): ReactNode {
  const t = useTranslations("import");
  const summarise = useReadingSummary();
  const { choices, preview, change } = live;
  const { target, settings } = choices;
  const [newDataset, setNewDataset] = useState(
    "title" in target ? target : { title: "", identifier: "" },
  );
  const [open] = useState(preview.hasReadingProblem);
  const { detected } = preview;
  const summary = [file, ...summarise(detected)].join(" · ");
  const name = (key: keyof typeof newDataset, placeholder?: string) => (
    <Field label={t(`wizard.${key}`)}>
      {(control) => (
        <Input
          {...control}
          value={newDataset[key]}
          placeholder={placeholder}
          maxLength={500}
          spellCheck={key === "title"}
          onChange={(event) => setNewDataset({ ...newDataset, [key]: event.target.value })}
          onBlur={() => change({ target: newDataset })}
        />
      )}
    </Field>
  );
  return (
    <Card className="sm:py-4">
      <div className="grid items-end gap-4 sm:grid-cols-3">
        <Field label={t("wizard.dataset")} className={"title" in target ? "" : "sm:col-span-2"}>
          {(control) => (
            <Select
              {...control}
              value={"title" in target ? NEW_DATASET : target.datasetId}
              onChange={({ target: { value } }) => {
                const chosen = value === NEW_DATASET ? newDataset : { datasetId: Number(value) };
                change({ target: chosen, mapping: undefined, key: undefined, missing: undefined });
              }}
            >
              <DatasetOptions {...targets} />
            </Select>
          )}
        </Field>
        {"title" in target && name("title")}
        {"title" in target && name("identifier", preview.suggestedIdentifier)}
      </div>
      <details open={open} className="group mt-4 border-t pt-3">
        <summary className="flex cursor-pointer list-none items-start gap-1.5 rounded text-sm/6">
          <ChevronRight className="mt-1 size-4 shrink-0 text-accent transition-transform group-open:rotate-90" />
          <span className="min-w-0">
            <span className="mr-3 font-medium text-accent">{t("reading.title")}</span>{" "}
            <span className="text-muted wrap-anywhere">{summary}</span>
          </span>
        </summary>
        <div className="mt-3 mb-1">
          <ReadingFields
            settings={settings}
            detected={detected}
            sheets={preview.sheets}
            onChange={(changed, setting) => {
              const otherColumns = setting === "delimiter" || setting === "sheet";
              // A new dataset's key names fields made from the old columns, so it is reset with the
              // mapping.
              const key = "title" in target ? undefined : choices.key;
              change({ settings: changed, ...(otherColumns && { mapping: undefined, key }) });
            }}
          />
        </div>
      </details>
      <KeyChoice live={live} advised={repeated && "datasetId" in target} />
    </Card>
  );
}
