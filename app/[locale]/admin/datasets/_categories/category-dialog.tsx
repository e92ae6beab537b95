"use client";

import { useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { TextsField } from "@/app/_ui/form/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { allTexts } from "@/lib/base/i18n/texts";
import type { Category } from "@/lib/model/dataset";
import { saveCategoryAction } from "./actions";
import { categoryFormSchema } from "./schema";

function CategoryForm({
  category,
  onDone,
}: {
  category?: Category;
  onDone: () => void;
}): ReactNode {
  const t = useTranslations("dictionary.form");
  const form = useActionForm({
    schema: categoryFormSchema,
    action: saveCategoryAction,
    defaultValues: {
      id: category?.id,
      title: allTexts(category?.title),
      description: allTexts(category?.description),
    },
    onSuccess: onDone,
  });
  return (
    <Form form={form}>
      <TextsField name="title" label={t("title")} hint={t("titleHint")} />
      <TextsField name="description" label={t("description")} rows={2} />
      <DialogActions>
        <Button onClick={onDone}>{t("cancel")}</Button>
        <SubmitButton>{t(category ? "save" : "category.create")}</SubmitButton>
      </DialogActions>
    </Form>
  );
}

/** A button that opens a dialog to edit a category, or to create one if none is given. */
export function CategoryDialog({
  category,
  ...button
}: { category?: Category } & ComponentProps<typeof Button>): ReactNode {
  const t = useTranslations("dictionary.form.category");
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <Button onClick={() => setOpen(true)} {...button} />
      <Dialog open={open} onClose={close} title={t(category ? "edit" : "new")}>
        <CategoryForm category={category} onDone={close} />
      </Dialog>
    </>
  );
}
