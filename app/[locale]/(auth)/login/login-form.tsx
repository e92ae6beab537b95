"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LoginOrEmailField } from "@/app/_auth/fields";
import { authPath } from "@/app/_auth/return-path";
import { TextField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { Link } from "@/app/_ui/link";
import { signInAction } from "../actions";
import { signInForm } from "../schemas";

export function LoginForm({ next }: { next: string }): ReactNode {
  const t = useTranslations("account.login");
  const form = useActionForm({
    schema: signInForm,
    action: signInAction,
    defaultValues: { login: "", password: "", next },
  });
  return (
    <Form form={form}>
      <LoginOrEmailField />
      <TextField
        name="password"
        label={t("password")}
        type="password"
        autoComplete="current-password"
      />
      <FormActions>
        <SubmitButton>{t("submit")}</SubmitButton>
        <Link href={authPath("/password", next)} className="link text-sm">
          {t("forgotten")}
        </Link>
      </FormActions>
    </Form>
  );
}
