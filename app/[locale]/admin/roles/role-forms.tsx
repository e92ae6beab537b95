"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import type { Role } from "@/lib/accounts/roles";
import { editRoleSchema, newRoleSchema } from "@/lib/accounts/schemas";
import { createRoleAction, editRoleAction } from "./actions";
import { RightsField } from "./rights-field";

function RoleFields({ submit }: { submit: "create" | "save" }): ReactNode {
  const t = useTranslations("account.roles");
  return (
    <>
      <TextsField name="title" label={t("name")} />
      <RightsField label={t("rights")} />
      <FormActions>
        <SubmitButton>{t(submit)}</SubmitButton>
      </FormActions>
    </>
  );
}

const NO_TITLE = { en: "", sk: "" };

export function NewRoleForm(): ReactNode {
  const form = useActionForm({
    schema: newRoleSchema,
    action: createRoleAction,
    defaultValues: { title: NO_TITLE, rights: [] },
  });
  return (
    <Form form={form}>
      <RoleFields submit="create" />
    </Form>
  );
}

export function EditRoleForm({ role: { id, title, rights } }: { role: Role }): ReactNode {
  const form = useActionForm({
    schema: editRoleSchema,
    action: editRoleAction,
    defaultValues: { id, title: { ...NO_TITLE, ...title }, rights },
  });
  return (
    <Form form={form}>
      <RoleFields submit="save" />
    </Form>
  );
}
