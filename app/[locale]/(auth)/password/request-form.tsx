"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LoginOrEmailField } from "@/app/_auth/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { Notice } from "@/app/_ui/notice";
import { forgottenPasswordSchema } from "@/lib/accounts/schemas";
import { requestPasswordLinkAction } from "../actions";

export function RequestForm({ hours }: { hours: number }): ReactNode {
  const t = useTranslations("account.forgotten");
  const form = useActionForm({
    schema: forgottenPasswordSchema,
    action: requestPasswordLinkAction,
    defaultValues: { login: "" },
  });
  return (
    <Form form={form}>
      {form.data && !form.failure && <Notice tone="success">{t("sent", { hours })}</Notice>}
      <p className="text-sm/6 text-muted">{t("description")}</p>
      <LoginOrEmailField />
      <SubmitButton>{t("submit")}</SubmitButton>
    </Form>
  );
}
