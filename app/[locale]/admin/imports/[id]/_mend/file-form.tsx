"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { DropZone } from "../../new/drop-zone";
import { mendFileAction } from "./actions";
import { mendFileSchema } from "./schema";

function OneFileForm({ id, onDone }: { id: number; onDone: () => void }): ReactNode {
  const t = useTranslations("import.mend");
  const form = useActionForm({
    schema: mendFileSchema,
    action: mendFileAction,
    defaultValues: { id, upload: 0 },
    onSuccess: onDone,
  });
  return (
    <Form form={form} aria-label={t("file")} className="gap-3!">
      <DropZone name="upload" label={t("file")} prompt={t("drop")} kinds={t("kinds")} />
      <FormActions>
        <SubmitButton>{t("importFile")}</SubmitButton>
      </FormActions>
    </Form>
  );
}

/** The form for uploading a file of mended rows. It is reset after each file. */
export function FileForm({ id }: { id: number }): ReactNode {
  const [round, setRound] = useState(0);
  return <OneFileForm key={round} id={id} onDone={() => setRound(round + 1)} />;
}
