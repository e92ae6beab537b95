"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CurrentPasswordField, EmailField } from "@/app/_auth/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { changeEmailSchema } from "@/lib/accounts/schemas";
import { changeEmailAction } from "./actions";

export function EmailForm({ email }: { email: string }): ReactNode {
  const t = useTranslations("account.email");
  const form = useActionForm({
    schema: changeEmailSchema,
    action: changeEmailAction,
    defaultValues: { email, presentPassword: "" },
    onSuccess: (): void => form.methods.resetField("presentPassword"),
  });
  return (
    <Form form={form} className="max-w-sm">
      <EmailField />
      <CurrentPasswordField />
      <FormActions>
        <SubmitButton variant="secondary">{t("submit")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
