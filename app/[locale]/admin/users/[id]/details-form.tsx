"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import { AboutField, IdentityFields } from "@/app/_auth/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { editUserSchema } from "@/lib/accounts/schemas";
import { editUserAction } from "../actions";

export function DetailsForm({
  user,
  editable,
  credentialsLocked,
}: {
  user: z.input<typeof editUserSchema>;
  editable: boolean;
  credentialsLocked: boolean;
}): ReactNode {
  const t = useTranslations("account.user");
  const form = useActionForm({
    schema: editUserSchema,
    action: editUserAction,
    defaultValues: user,
  });
  return (
    <fieldset disabled={!editable} className="min-w-0">
      <Form form={form}>
        <IdentityFields forOtherUser readOnly={credentialsLocked} />
        <AboutField />
        {editable && (
          <FormActions>
            <SubmitButton>{t("submit")}</SubmitButton>
          </FormActions>
        )}
      </Form>
    </fieldset>
  );
}
