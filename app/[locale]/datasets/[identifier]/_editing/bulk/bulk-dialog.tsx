import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { SelectField } from "@/app/_ui/form/fields";
import { Form, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import type { NamedField } from "@/lib/dictionary/reading/named-fields";
import type { BulkOutcome } from "@/lib/records/bulk/bulk";
import { type BulkAction, type BulkSelection, bulkSchema } from "@/lib/records/bulk/schema";
import type { Move } from "@/lib/records/transitions";
import { changeManyAction } from "../actions";
import type { FormField } from "../form-field";
import { QualityField } from "../quality-field";
import { ValueField } from "../value-field";

export type BulkKind = Move | "quality" | "value";

function firstAction(kind: BulkKind, [field]: FormField[]): BulkAction {
  if (kind === "value") return { field: field?.identifier ?? "", value: "" };
  return kind === "quality" ? { quality: "ok" } : { move: kind };
}

function FieldAndValue({ fields }: { fields: FormField[] }): ReactNode {
  const t = useTranslations("records.bulk");
  const { setValue } = useFormContext();
  const chosen = useWatch({ name: "action.field" });
  const field = fields.find(({ identifier }) => identifier === chosen);
  return (
    <>
      <SelectField
        name="action.field"
        label={t("field")}
        onInput={() => setValue("action.value", "")}
      >
        {fields.map(({ identifier, title }) => (
          <option key={identifier} value={identifier}>
            {title}
          </option>
        ))}
      </SelectField>
      {field && (
        <ValueField
          key={chosen}
          name="action.value"
          readingName="reading"
          field={field}
          label={t("value")}
        />
      )}
    </>
  );
}

interface Props {
  dataset: number;
  selection: BulkSelection;
  count: number;
  kind: BulkKind;
  fields: FormField[];
  named: NamedField[];
  onStarted: (outcome: BulkOutcome) => void;
  onClose: () => void;
}

/** Asks to confirm a bulk change, and says how many records it affects and how. */
export function BulkDialog(props: Props): ReactNode {
  const { dataset, selection, count, kind, fields, named, onStarted, onClose } = props;
  const t = useTranslations("records");
  const form = useActionForm({
    schema: bulkSchema,
    action: changeManyAction,
    defaultValues: { dataset, selection, named, action: firstAction(kind, fields) },
    onSuccess: onStarted,
  });
  const records = t("bulk.records", { count });
  return (
    <Dialog open onClose={onClose} title={t(`bulk.ask.${kind}`, { records })}>
      <Form form={form}>
        <p className="text-sm/6">{t(`bulk.effect.${kind}`)}</p>
        {kind === "quality" && <QualityField name="action.quality" />}
        {kind === "value" && <FieldAndValue fields={fields} />}
        <div className="-mt-5">
          <DialogActions>
            <Button onClick={onClose}>{t("form.cancel")}</Button>
            <SubmitButton variant={kind === "delete" ? "danger" : "primary"}>
              {t(`moves.${kind}`)}
            </SubmitButton>
          </DialogActions>
        </div>
      </Form>
    </Dialog>
  );
}
