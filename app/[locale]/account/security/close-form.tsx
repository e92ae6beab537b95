"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useState } from "react";
import { CurrentPasswordField } from "@/app/_auth/fields";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { confirmationSchema } from "@/lib/accounts/schemas";
import { closeAccountAction } from "../actions";

/**
 * The form is in a dialog, so that an autofilled password and one stray click cannot close the
 * account.
 */
export function CloseForm(): ReactNode {
  const t = useTranslations();
  const [open, setOpen] = useState(false);
  const form = useActionForm({
    schema: confirmationSchema,
    action: closeAccountAction,
    defaultValues: { presentPassword: "" },
  });
  return (
    <>
      <Button onClick={() => setOpen(true)}>{t("account.close.open")}</Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={t("account.close.question")}>
        <Form form={form}>
          <p className="text-sm/6">{t("account.close.description")}</p>
          <CurrentPasswordField />
          <DialogActions>
            <Button onClick={() => setOpen(false)}>{t("frame.ui.form.cancel")}</Button>
            <SubmitButton variant="danger">{t("account.close.submit")}</SubmitButton>
          </DialogActions>
        </Form>
      </Dialog>
    </>
  );
}
