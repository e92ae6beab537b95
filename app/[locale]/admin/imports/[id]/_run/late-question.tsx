"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/app/_ui/form/action-button";
import { FormActions } from "@/app/_ui/form/form";
import { usePreHydrationEdits } from "@/app/_ui/inputs/use-pre-hydration-edits";
import type { Question } from "../../_parts/question";
import { QuestionBox } from "../../_parts/question-box";
import { retryImportAction } from "../actions";

/**
 * Asks about an ambiguity that only appeared beyond the previewed rows. The children are the other
 * buttons.
 */
export function LateQuestion({
  id,
  question,
  children,
}: {
  id: number;
  question: Question;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("import.wizard");
  const [answer, setAnswer] = useState<string>();
  const box = usePreHydrationEdits<HTMLDivElement>();
  const input = { id, settings: { [question.setting]: answer } };
  return (
    <>
      <div ref={box}>
        <QuestionBox question={question} answer={answer} onAnswer={setAnswer} />
      </div>
      <FormActions>
        <ActionButton action={retryImportAction} input={input} variant="primary" disabled={!answer}>
          {t("start")}
        </ActionButton>
        {children}
      </FormActions>
    </>
  );
}
