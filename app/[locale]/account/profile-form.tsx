"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import { AboutField, NameField } from "@/app/_auth/fields";
import { SelectField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { PAGE_SIZES, profileSchema } from "@/lib/accounts/schemas";
import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import { LOCALES } from "@/lib/base/i18n/texts";
import { updateProfileAction } from "./actions";

export function ProfileForm({
  profile,
  usualPageSize,
}: {
  profile: z.input<typeof profileSchema>;
  usualPageSize: number;
}): ReactNode {
  const t = useTranslations("account.profile");
  const form = useActionForm({
    schema: profileSchema,
    action: updateProfileAction,
    defaultValues: profile,
  });
  return (
    <Form form={form}>
      <NameField />
      <AboutField />
      <div className="grid gap-5 sm:grid-cols-2">
        <SelectField name="locale" label={t("language")}>
          <option value="">{t("browserLanguage")}</option>
          {LOCALES.map((locale) => (
            <option key={locale} value={locale} lang={locale}>
              {CONVENTIONS[locale].name}
            </option>
          ))}
        </SelectField>
        <SelectField name="recordsPerPage" label={t("recordsPerPage")}>
          <option value="">{t("usualPageSize", { size: usualPageSize })}</option>
          {PAGE_SIZES.map((size) => (
            <option key={size}>{size}</option>
          ))}
        </SelectField>
      </div>
      <FormActions>
        <SubmitButton>{t("submit")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
