"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IdentityFields, NewPasswordField } from "@/app/_auth/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { BLANK_USER, setupSchema } from "@/lib/accounts/schemas";
import { setUpPortalAction } from "../actions";

export function SetupForm({ token }: { token: string }): ReactNode {
  const t = useTranslations("account.setup");
  const form = useActionForm({
    schema: setupSchema,
    action: setUpPortalAction,
    defaultValues: { ...BLANK_USER, token },
  });
  return (
    <Form form={form}>
      <IdentityFields />
      <NewPasswordField kind="password" />
      <SubmitButton>{t("submit")}</SubmitButton>
    </Form>
  );
}
