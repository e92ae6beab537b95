"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { RadiosField } from "@/app/_ui/form/choices";
import { TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { LOCALES } from "@/lib/base/i18n/texts";
import { FEATURE_STATES, FEATURES } from "@/lib/site/features";
import { type SettingsInput, settingsSchema } from "@/lib/site/schemas";
import { saveSettingsAction } from "./actions";

export function SettingsForm({ settings }: { settings: SettingsInput }): ReactNode {
  const t = useTranslations("admin.settings");
  const ofFeature = useTranslations("admin.features");
  const languageName = useTranslations("frame.ui.form.languageNames");
  const form = useActionForm({
    schema: settingsSchema,
    action: saveSettingsAction,
    defaultValues: settings,
  });
  const states = FEATURE_STATES.map((value) => ({ value, label: t(`states.${value}`) }));
  return (
    <Form form={form}>
      <Card title={t("identity")}>
        <div className="flex flex-col gap-5">
          <TextsField name="name" label={t("name")} hint={t("nameHint")} />
          <TextsField
            name="introduction"
            label={t("introduction")}
            hint={t("introductionHint")}
            rows={3}
          />
          <TextsField name="publisher" label={t("publisher")} hint={t("publisherHint")} />
          <RadiosField
            name="defaultLocale"
            label={t("defaultLocale")}
            hint={t("defaultLocaleHint")}
            choices={LOCALES.map((value) => ({ value, label: languageName(value) }))}
          />
        </div>
      </Card>
      <Card title={t("features")}>
        <p className="-mt-2 mb-5 text-sm text-muted">{t("featuresHint")}</p>
        <div className="flex flex-col gap-5">
          {FEATURES.map((feature) => (
            <RadiosField
              key={feature}
              name={`features.${feature}`}
              label={ofFeature(`${feature}.title`)}
              hint={ofFeature(`${feature}.hint`)}
              choices={states}
            />
          ))}
        </div>
      </Card>
      <FormActions>
        <SubmitButton>{t("save")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
