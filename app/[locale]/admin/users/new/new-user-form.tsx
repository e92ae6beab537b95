"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { IdentityFields, NewPasswordField } from "@/app/_auth/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { BLANK_USER, newUserSchema } from "@/lib/accounts/schemas";
import { createUserAction } from "../actions";

export function NewUserForm(): ReactNode {
  const t = useTranslations("account.users");
  const form = useActionForm({
    schema: newUserSchema,
    action: createUserAction,
    defaultValues: BLANK_USER,
  });
  return (
    <Form form={form}>
      <IdentityFields forOtherUser />
      <NewPasswordField kind="optionalPassword" />
      <FormActions>
        <SubmitButton>{t("create")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
