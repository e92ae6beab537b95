"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useState } from "react";
import { Copyable } from "@/app/_ui/copyable";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import { FormActions } from "@/app/_ui/form/form";
import { Notice } from "@/app/_ui/notice";
import { endKeyAction, issueKeyAction } from "../actions";

export function KeyControls({ hasKey, example }: { hasKey: boolean; example: string }): ReactNode {
  const t = useTranslations("account.key");
  const [key, setKey] = useState<string>();
  const issue = { action: issueKeyAction, input: {}, onSuccess: setKey };
  if (!hasKey) {
    return (
      <FormActions>
        <ActionButton variant="primary" {...issue}>
          {t("make")}
        </ActionButton>
      </FormActions>
    );
  }
  return (
    <>
      {key && (
        <>
          <Notice tone="warning">{t("shownOnce")}</Notice>
          <Copyable label={t("yours")} text={key} />
          <Copyable label={t("tryIt")} text={`curl -H "Authorization: Bearer ${key}" ${example}`} />
        </>
      )}
      <FormActions>
        <ConfirmButton label={t("replace")} title={t("replaceQuestion")} {...issue}>
          {t("endWarning")}
        </ConfirmButton>
        <ConfirmButton
          variant="quiet"
          label={t("end")}
          title={t("endQuestion")}
          action={endKeyAction}
          input={{}}
        >
          {t("endWarning")}
        </ConfirmButton>
      </FormActions>
    </>
  );
}
