"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IdentityFields, NewPasswordField } from "@/app/_auth/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { BLANK_USER } from "@/lib/accounts/schemas";
import { signUpAction } from "../actions";
import { signUpForm } from "../schemas";

export function SignUpForm({ next }: { next: string }): ReactNode {
  const t = useTranslations("account.signUp");
  const form = useActionForm({
    schema: signUpForm,
    action: signUpAction,
    defaultValues: { ...BLANK_USER, next },
  });
  return (
    <Form form={form}>
      <IdentityFields />
      <NewPasswordField kind="password" />
      <SubmitButton>{t("submit")}</SubmitButton>
    </Form>
  );
}
