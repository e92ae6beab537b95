"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type { z } from "zod";
import { Badge } from "@/app/_ui/badge";
import { CheckboxesField, CheckboxField } from "@/app/_ui/form/choices";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import type { Role } from "@/lib/accounts/roles/roles";
import { userGrantsSchema } from "@/lib/accounts/schemas";
import { localize } from "@/lib/base/i18n/texts";
import { RIGHTS, type Right } from "@/lib/model/access/actor";
import { RightsField } from "../../../roles/rights-field";
import { setGrantsAction } from "../../actions";

export function GrantsForm({
  grants,
  roles,
  editable,
  offerSuperUser,
}: {
  grants: z.input<typeof userGrantsSchema>;
  roles: Role[];
  editable: boolean;
  offerSuperUser: boolean;
}): ReactNode {
  const t = useTranslations("account.grants");
  const nameOf = useTranslations("account.rights");
  const locale = useLocale();
  const form = useActionForm({
    schema: userGrantsSchema,
    action: setGrantsAction,
    defaultValues: grants,
  });
  const [chosen, singles] = useWatch({ control: form.methods.control, name: ["roles", "rights"] });
  const held = roles.filter(({ id }) => chosen.includes(String(id)));

  const sources = (right: Right): ReactNode => (
    <>
      {held
        .filter(({ rights }) => rights.includes(right))
        .map(({ id, title }) => (
          <Badge key={id} tone="accent">
            {t("fromRole", { role: localize(title, locale) })}
          </Badge>
        ))}
      {singles.includes(right) && <Badge tone="success">{t("single")}</Badge>}
    </>
  );
  const choices = roles.map(({ id, title, rights }) => ({
    value: String(id),
    label: localize(title, locale),
    hint: RIGHTS.filter((right) => rights.includes(right))
      .map((right) => nameOf(right))
      .join(" · "),
  }));
  return (
    <fieldset disabled={!editable} className="min-w-0">
      <Form form={form}>
        {offerSuperUser && (
          <CheckboxField name="superUser" label={t("superUser")} hint={t("superUserHint")} />
        )}
        <CheckboxesField name="roles" label={t("roles")} choices={choices} />
        <RightsField label={t("rights")} hint={t("rightsHint")} notes={sources} />
        {editable && (
          <FormActions>
            <SubmitButton>{t("submit")}</SubmitButton>
          </FormActions>
        )}
      </Form>
    </fieldset>
  );
}
