"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import type { ActionResult } from "@/app/_actions/result";
import { CheckboxField } from "@/app/_ui/form/choices";
import { SelectField } from "@/app/_ui/form/fields";
import { Notice } from "@/app/_ui/notice";
import type { Effects } from "@/lib/dictionary/type-change/effects";
import { fieldType } from "@/lib/model/field-types";
import { DATE_ORDERS } from "@/lib/model/values/parse";
import type { FieldType } from "@/lib/model/values/types";
import { EffectsList } from "./effects-list";

/**
 * Puts the fingerprint of the shown effects into the form, so that a confirmation applies only to
 * those effects.
 */
function useShownEffects(effects: Effects | undefined): void {
  const { setValue } = useFormContext();
  const fingerprint = effects?.fingerprint;
  const mustConfirm = Boolean(effects?.loses && !effects.obstacle);
  useEffect(() => {
    setValue("fingerprint", fingerprint);
    setValue("mustConfirm", mustConfirm);
    return () => {
      setValue("fingerprint", undefined);
      setValue("mustConfirm", false);
      setValue("confirm", false);
    };
  }, [setValue, fingerprint, mustConfirm]);
}

function Verdict({ effects, isStored }: { effects: Effects; isStored: boolean }): ReactNode {
  const t = useTranslations("dictionary.form.retype");
  const describe = useTranslations("errors");
  const { obstacle, question, loses, own } = effects;
  if (question && obstacle) {
    return <Notice tone="warning">{describe(obstacle.code, obstacle.params)}</Notice>;
  }
  let verdict = <Notice tone="success">{t("lossless")}</Notice>;
  if (obstacle?.code === "retype_inexact") {
    verdict = (
      <Notice tone="warning" title={t("inexact", { count: own.emptied.count })}>
        {t("advice")}
      </Notice>
    );
  } else if (obstacle) verdict = <Notice tone="warning">{t("unseen")}</Notice>;
  else if (loses) verdict = <Notice tone="warning">{t("loses")}</Notice>;
  return (
    <>
      {verdict}
      <EffectsList effects={effects} isStored={isStored} />
    </>
  );
}

/**
 * Previews what a new type would do, and asks for what cannot be detected, such as the decimal
 * mark.
 */
export function RetypeCheck({
  from,
  to,
  isStored,
  result,
}: {
  from: FieldType;
  to: FieldType;
  isStored: boolean;
  /** Undefined while the values are being checked. */
  result: ActionResult<Effects> | undefined;
}): ReactNode {
  const t = useTranslations("dictionary.form.retype");
  const [emptyInvalid, required] = useWatch({ name: ["emptyInvalid", "required"] });
  const effects = result?.ok ? result.data : undefined;
  useShownEffects(effects);
  const readsText = isStored && fieldType(from).isFreeText;
  const hasUnfit = isStored && effects && !effects.question && effects.own.emptied.count > 0;
  return (
    <section aria-label={t("title")} className="flex flex-col gap-4 border-y py-5">
      <h3 className="font-semibold">{t("title")}</h3>
      {readsText && fieldType(to).usesDecimalMark && (
        <SelectField name="decimal" label={t("decimal")}>
          <option value="">{t("obvious")}</option>
          <option value=",">{t("comma")}</option>
          <option value=".">{t("point")}</option>
        </SelectField>
      )}
      {readsText && fieldType(to).usesDateOrder && (
        <SelectField name="dateOrder" label={t("dateOrder")}>
          <option value="">{t("obvious")}</option>
          {DATE_ORDERS.map((order) => (
            <option key={order} value={order}>
              {t(order)}
            </option>
          ))}
        </SelectField>
      )}
      {!result && <Notice>{t("checking")}</Notice>}
      {result?.ok === false && <Notice tone="warning">{result.message}</Notice>}
      {effects && <Verdict effects={effects} isStored={isStored} />}
      {(hasUnfit || emptyInvalid) && !required && (
        <CheckboxField name="emptyInvalid" label={t("emptyInvalid")} />
      )}
      {effects?.loses && !effects.obstacle && <CheckboxField name="confirm" label={t("confirm")} />}
      <p className="text-sm text-muted">{t("undoable")}</p>
    </section>
  );
}
