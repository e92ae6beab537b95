"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { FailureNotice } from "@/app/_ui/form/failures/failure-notice";
import { TextField, TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, PendingButton, SubmitButton } from "@/app/_ui/form/form";
import { useAction } from "@/app/_ui/form/use-action";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { type PageInput, pageSchema } from "@/lib/site/schemas";
import { suggestSlug } from "@/lib/site/slug";
import { previewPageAction, savePageAction } from "./actions";

/** The slug's control. Its placeholder is the slug that saving would use if it is left empty. */
function SlugField({ savedSlug, taken }: { savedSlug?: string; taken: string[] }): ReactNode {
  const t = useTranslations("admin.pages");
  const title = useWatch({ name: "title" });
  return (
    <TextField
      name="slug"
      label={t("slug")}
      hint={t(savedSlug ? "slugChangeHint" : "slugHint")}
      placeholder={savedSlug || (localize(title, FIRST_LOCALE) && suggestSlug(title, taken))}
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      className="[&_input]:max-w-md [&_input]:font-mono"
    />
  );
}

function SaveOrPreview(): ReactNode {
  const t = useTranslations("admin.pages");
  const { getValues } = useFormContext<PageInput>();
  const [preview, setPreview] = useState<ReactNode>();
  const { run, pending, failure } = useAction(previewPageAction, { onSuccess: setPreview });
  return (
    <>
      <FormActions>
        <SubmitButton>{t("save")}</SubmitButton>
        <PendingButton pending={pending} onClick={() => run(getValues())}>
          {t("preview")}
        </PendingButton>
      </FormActions>
      {failure && <FailureNotice failure={failure} />}
      <div aria-live="polite" className="grid grid-cols-1 gap-4 empty:-mt-5 md:grid-cols-2">
        {preview}
      </div>
    </>
  );
}

export function PageForm({ page, taken }: { page: PageInput; taken: string[] }): ReactNode {
  const t = useTranslations("admin.pages");
  const form = useActionForm({ schema: pageSchema, action: savePageAction, defaultValues: page });
  return (
    <Form form={form}>
      <TextsField name="title" label={t("pageTitle")} hint={t("fallbackHint")} />
      <SlugField savedSlug={page.slug} taken={taken} />
      <TextsField
        name="body"
        label={t("body")}
        hint={t.rich("bodyHint", {
          code: (text) => <code className="whitespace-nowrap">{text}</code>,
        })}
        rows={14}
      />
      <SaveOrPreview />
    </Form>
  );
}
