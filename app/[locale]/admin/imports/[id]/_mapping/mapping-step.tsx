"use client";

import { Check, RotateCcw, Save, WandSparkles } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { ActionButton } from "@/app/_ui/form/action-button";
import { SignInAgain } from "@/app/_ui/form/failures/sign-in-again";
import { FormActions, PendingButton } from "@/app/_ui/form/form";
import { useAction } from "@/app/_ui/form/use-action";
import { Checkbox } from "@/app/_ui/inputs/input";
import { usePreHydrationEdits } from "@/app/_ui/inputs/use-pre-hydration-edits";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import type { Targets } from "../../_parts/dataset-options";
import { importPath } from "../../_parts/paths";
import { QuestionBox } from "../../_parts/question-box";
import { Warnings } from "../../_parts/warnings";
import {
  compareImportAction,
  discardImportAction,
  saveMappingAction,
  startImportAction,
} from "../actions";
import { Destination } from "./destination";
import type { DisplayPreview } from "./display-preview";
import { PreviewTable } from "./preview-table";
import { type LivePreview, usePreview } from "./use-preview";

const QUIET = { variant: "quiet", size: "small" } as const;

function MappingTools({ id, live }: { id: number; live: LivePreview }): ReactNode {
  const t = useTranslations("import.wizard");
  const { choices, preview, change } = live;
  const [saved, setSaved] = useState<string>();
  // The choices are compared as an array, because a preview returns them with their properties in
  // another order.
  const { target, settings, mapping, key, missing } = choices;
  const current = JSON.stringify([target, settings, mapping, key, missing]);
  if (!("datasetId" in choices.target)) return null;
  return (
    <div className="-mx-2.5 flex flex-wrap">
      <Button {...QUIET} onClick={() => change({ mapping: undefined }, true)}>
        <WandSparkles />
        {t("guess")}
      </Button>
      <Button
        {...QUIET}
        onClick={() => change({ mapping: undefined, key: undefined, missing: undefined })}
      >
        <RotateCcw />
        {t("revert")}
      </Button>
      {preview.mayAddFields && (
        <ActionButton
          {...QUIET}
          action={saveMappingAction}
          input={{ id, choices }}
          onSuccess={() => setSaved(current)}
        >
          {saved === current ? <Check /> : <Save />}
          <span aria-live="polite">{t(saved === current ? "saved" : "save")}</span>
        </ActionButton>
      )}
    </div>
  );
}

function Earlier({ id, ...facts }: NonNullable<DisplayPreview["earlier"]>): ReactNode {
  const t = useTranslations("import");
  const link = (text: ReactNode) => (
    <Link href={importPath(id)} className="link">
      {text}
    </Link>
  );
  return <p className="mb-1.5">{t.rich("earlier", { ...facts, id: String(id), link })}</p>;
}

export function MappingStep({
  id,
  file,
  first,
  targets,
  notCompared,
}: {
  id: number;
  file: string;
  first: DisplayPreview;
  targets: Targets;
  /** Why the comparison that was asked for failed. */
  notCompared: string | undefined;
}): ReactNode {
  const t = useTranslations("import.wizard");
  const step = usePreHydrationEdits<HTMLDivElement>();
  const live = usePreview(id, first);
  const { choices, preview, questions, change } = live;
  const { table, earlier } = preview;
  const [again, setAgain] = useState(false);
  const start = useAction(startImportAction);
  const compare = useAction(compareImportAction);
  const failure = live.failure ?? start.failure ?? compare.failure;
  const byKey =
    "datasetId" in choices.target && Boolean((choices.key ?? preview.keyed?.key)?.length);
  const pending = start.pending || compare.pending;
  function proceed(): void {
    if (byKey) compare.run({ id, choices });
    else start.run({ id, choices, again });
  }
  function forgetFailures(): void {
    start.setFailure(undefined);
    compare.setFailure(undefined);
  }
  const skipped = table?.columns.filter(({ index }) => "skip" in (table.mapping[index] ?? {}));
  return (
    <div ref={step} className="flex flex-col gap-4" onChange={forgetFailures}>
      {notCompared && preview === first && (
        <Notice tone="danger" title={t("notCompared")}>
          {notCompared}
        </Notice>
      )}
      {earlier && !byKey && (
        <Notice tone="warning" title={t("importedBefore")}>
          <Earlier {...earlier} />
          <Checkbox label={t("again")} checked={again} onChange={() => setAgain(!again)} />
        </Notice>
      )}
      <Destination live={live} targets={targets} file={file} repeated={Boolean(earlier)} />
      {questions.map((question) => (
        <QuestionBox
          key={question.setting}
          question={question}
          answer={choices.settings[question.setting]}
          onAnswer={(value) =>
            change({ settings: { ...choices.settings, [question.setting]: value } })
          }
        />
      ))}
      <Warnings {...preview.warnings} />
      {preview.problem && <Notice tone="danger">{preview.problem}</Notice>}
      {table && (
        <div className="mt-2">
          <div className="mb-2 flex flex-wrap items-center justify-between gap-x-6 gap-y-1">
            <h2 className="heading">{t("preview")}</h2>
            <MappingTools id={id} live={live} />
          </div>
          <PreviewTable live={live} table={table} />
          <p role="status" className="mt-2 text-sm/6 text-muted">
            {t("columns", { count: table.columns.length })}{" "}
            {t(table.complete ? "allRows" : "firstRows", { count: table.records })}{" "}
            {table.rejected > 0 && (
              <span className="text-danger">{t("badRows", { count: table.rejected })} </span>
            )}
            {skipped?.length ? t("skippedColumns", { count: skipped.length }) : null}
          </p>
        </div>
      )}
      {failure && (
        <Notice tone="danger">
          {Object.values(failure.fields)[0] ?? failure.message}{" "}
          {failure.signedOut && <SignInAgain />}
        </Notice>
      )}
      <FormActions>
        <PendingButton variant="primary" pending={pending} onClick={() => pending || proceed()}>
          {t(byKey ? "compare" : "start")}
        </PendingButton>
        <ActionButton action={discardImportAction} input={{ id }} variant="quiet">
          {t("discard")}
        </ActionButton>
        <span className="text-sm text-muted">{t(byKey ? "compareHint" : "startHint")}</span>
      </FormActions>
    </div>
  );
}
