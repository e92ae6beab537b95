"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { NewPasswordField } from "@/app/_auth/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { resetPasswordSchema } from "@/lib/accounts/schemas";
import { resetPasswordAction } from "../../actions";

export function ResetForm({ token }: { token: string }): ReactNode {
  const t = useTranslations("account.reset");
  const form = useActionForm({
    schema: resetPasswordSchema,
    action: resetPasswordAction,
    defaultValues: { password: "", token },
  });
  return (
    <Form form={form}>
      <NewPasswordField kind="newPassword" />
      <SubmitButton>{t("submit")}</SubmitButton>
    </Form>
  );
}
