"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CurrentPasswordField, NewPasswordField } from "@/app/_auth/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { changePasswordSchema } from "@/lib/accounts/schemas";
import { changePasswordAction } from "../actions";

export function PasswordForm(): ReactNode {
  const t = useTranslations("account.password");
  const form = useActionForm({
    schema: changePasswordSchema,
    action: changePasswordAction,
    defaultValues: { presentPassword: "", password: "" },
    onSuccess: (): void => form.methods.reset(),
  });
  return (
    <Form form={form} className="max-w-sm">
      <CurrentPasswordField />
      <NewPasswordField kind="newPassword" />
      <FormActions>
        <SubmitButton>{t("submit")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
