import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { ActionButton } from "@/app/_ui/form/action-button";
import { FormActions } from "@/app/_ui/form/form";
import { Notice } from "@/app/_ui/notice";
import { describeProblem } from "@/lib/base/errors/describe";
import { needsAnswer } from "@/lib/import/choices";
import { isValueDoubt } from "@/lib/import/run/doubts";
import { newImportPath } from "../../_parts/paths";
import { questionOf } from "../../_parts/question";
import { Warnings } from "../../_parts/warnings";
import { discardImportAction, reopenImportAction, retryImportAction } from "../actions";
import { LateQuestion } from "./late-question";
import type { ImportProps } from "./run";

/** Explains why nothing was imported, and offers what to do next. */
export function Failed({ importDetails }: ImportProps): ReactNode {
  const [t, locale] = [useTranslations(), useLocale()];
  const { id, own, hasUpload, problem, dataset } = importDetails;
  if (!problem) return null;
  if (problem.code === "import_abandoned")
    return <Notice>{describeProblem(problem, locale)}</Notice>;
  const others = (
    <>
      {hasUpload ? (
        <ActionButton action={reopenImportAction} input={{ id }}>
          {t("import.run.reopen")}
        </ActionButton>
      ) : (
        <LinkButton href={newImportPath(dataset)}>{t("import.new")}</LinkButton>
      )}
      <ActionButton action={discardImportAction} input={{ id }} variant="quiet">
        {t("import.wizard.discard")}
      </ActionButton>
    </>
  );
  if (hasUpload && needsAnswer(problem)) {
    return (
      <>
        <p>{t("import.run.lateQuestion")}</p>
        <LateQuestion id={id} question={questionOf(problem, locale, t)}>
          {others}
        </LateQuestion>
      </>
    );
  }
  const causes = [problem, ...Object.values(problem.fields ?? {})];
  const messages = new Set(causes.map((each) => describeProblem(each, locale)));
  if (hasUpload && isValueDoubt(problem)) {
    return (
      <>
        <p>{t("import.run.lateDoubt")}</p>
        <Warnings texts={[]} doubts={[...messages]} />
        <FormActions>
          <ActionButton action={retryImportAction} input={{ id, acceptDoubts: true }}>
            {t("import.run.anyway")}
          </ActionButton>
          {others}
        </FormActions>
      </>
    );
  }
  const badRows = problem.code === "rows_invalid";
  const tone = problem.code === "import_cancelled" ? "info" : "danger";
  const retry = badRows ? { id, skipInvalid: true } : { id };
  return (
    <>
      <Notice tone={tone} title={t("import.run.nothing")}>
        {[...messages].join(" ")} {badRows && hasUpload && t("import.run.badRowsHint")}
      </Notice>
      {own && (
        <FormActions>
          {hasUpload && (
            <ActionButton action={retryImportAction} input={retry} variant="primary">
              {t(badRows ? "import.run.goodRows" : "import.run.retry")}
            </ActionButton>
          )}
          {others}
        </FormActions>
      )}
    </>
  );
}
