"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import type { Role } from "@/lib/accounts/roles/roles";
import { editRoleSchema, newRoleSchema } from "@/lib/accounts/schemas";
import { allTexts } from "@/lib/base/i18n/texts";
import { createRoleAction, editRoleAction } from "./actions";
import { RightsField } from "./rights-field";

function RoleFields({ submit }: { submit: "create" | "save" }): ReactNode {
  const [t, ui] = [useTranslations("account.roles"), useTranslations("frame.ui.form")];
  return (
    <>
      <TextsField name="title" label={t("name")} />
      <RightsField label={t("rights")} />
      <FormActions>
        <SubmitButton>{t(submit)}</SubmitButton>
        <LinkButton href="/admin/roles" variant="quiet">
          {ui("cancel")}
        </LinkButton>
      </FormActions>
    </>
  );
}

export function NewRoleForm(): ReactNode {
  const form = useActionForm({
    schema: newRoleSchema,
    action: createRoleAction,
    defaultValues: { title: allTexts(), rights: [] },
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
    defaultValues: { id, title: allTexts(title), rights },
  });
  return (
    <Form form={form}>
      <RoleFields submit="save" />
    </Form>
  );
}
