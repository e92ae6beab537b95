"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/app/_ui/form/fields";
import { Notice } from "@/app/_ui/notice";
import { DATE_ORDERS } from "@/lib/values/parse";
import { type FieldType, isNumber, isTemporal, isText } from "@/lib/values/types";
import { previewRetypeAction } from "../actions";
import { useLiveResult } from "./use-live-result";

type Retype = Parameters<typeof previewRetypeAction>[0];

function Verdict({ retype }: { retype: Retype }): ReactNode {
  const t = useTranslations("dictionary.form.retype");
  const describe = useTranslations("errors");
  const { result, stale } = useLiveResult(previewRetypeAction, retype);
  if (stale || !result) return <Notice>{t("checking")}</Notice>;
  if (!result.ok) return <Notice tone="warning">{result.message}</Notice>;
  const { count, examples, onlyUnseen } = result.data;
  if (onlyUnseen) return <Notice tone="warning">{t("unseen")}</Notice>;
  if (count === 0) return <Notice tone="success">{t("exact")}</Notice>;
  return (
    <Notice tone="warning" title={t("inexact", { count })}>
      <ul className="my-1">
        {examples.map(({ recordId, value, problem }) => (
          <li key={recordId} className="wrap-anywhere">
            <span className="font-medium">{t("example", { id: String(recordId), value })}</span>{" "}
            {describe(problem.code, problem.params)}
          </li>
        ))}
      </ul>
      {t("advice")}
    </Notice>
  );
}

/** Tries the new type on every value before it is saved, and asks how to read texts. */
export function RetypeCheck({ from, retype }: { from: FieldType; retype: Retype }): ReactNode {
  const t = useTranslations("dictionary.form.retype");
  return (
    <>
      {isText(from) && isNumber(retype.type) && (
        <SelectField name="decimal" label={t("decimal")}>
          <option value="">{t("obvious")}</option>
          <option value=",">{t("comma")}</option>
          <option value=".">{t("point")}</option>
        </SelectField>
      )}
      {isText(from) && isTemporal(retype.type) && (
        <SelectField name="dateOrder" label={t("dateOrder")}>
          <option value="">{t("obvious")}</option>
          {DATE_ORDERS.map((order) => (
            <option key={order} value={order}>
              {t(order)}
            </option>
          ))}
        </SelectField>
      )}
      <Verdict retype={retype} />
    </>
  );
}
