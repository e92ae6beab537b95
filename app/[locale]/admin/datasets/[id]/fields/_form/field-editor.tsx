import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import {
  FUNCTION_NAMES,
  inferredType,
  sampleValues,
  usableFields,
} from "@/lib/dictionary/fields/previews";
import { listViews } from "@/lib/dictionary/reading/views";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { identifierModeOf } from "../../../_parts/form-values";
import { adminDatasetPath, DICTIONARY_PATH } from "../../../_parts/paths";
import type { FieldContext } from "./context";
import { FieldForm } from "./field-form";
import { fieldFormValues } from "./form-values";
import { LastTypeChange } from "./last-type-change";
import type { FieldFormValues } from "./schema";

interface EditorProps {
  view: DatasetView;
  /** The field to edit. Without it, the form adds a field. */
  field?: Field;
  kind: FieldContext["kind"];
  title: string;
  /** Whether "add another" starts checked, because it was checked for the previous field. */
  another?: boolean;
}

async function formValues({ view, field, kind, another }: EditorProps): Promise<FieldFormValues> {
  const values = { datasetId: view.dataset.id, ...(await fieldFormValues(view, field)) };
  if (field) return { ...values, field: field.id };
  const derived = kind === "derived" && ({ type: "", expression: "" } as const);
  return { ...values, ...derived, another: another ?? false };
}

async function possibleTargets(
  { view, field }: EditorProps,
  locale: Locale,
): Promise<FieldContext["targets"]> {
  const choice = ({ id, title }: Pick<Field, "id" | "title">) => ({
    id,
    title: localize(title, locale),
  });
  return (await listViews(view.actor))
    .map(({ dataset, fields }) => ({
      ...choice(dataset),
      fields: fields.filter(({ id }) => id !== field?.id).map(choice),
    }))
    .filter(({ fields }) => fields.length > 0)
    .sort((a, b) => a.title.localeCompare(b.title, locale));
}

export async function FieldEditor(props: EditorProps): Promise<ReactNode> {
  const { view, field, kind, title } = props;
  const [t, locale] = await Promise.all([getTranslations("dictionary"), getLocale()]);
  const usable = kind === "derived" ? await usableFields(view) : [];
  const context: FieldContext = {
    identifierMode: identifierModeOf(view.actor, field),
    taken: view.fields.flatMap((each) => [each.identifier, ...each.formerIdentifiers]),
    kind,
    storedType: field?.type,
    storedFormat: field?.format,
    derivation: field?.expression
      ? { expression: field.expression, type: await inferredType(view, field.expression) }
      : undefined,
    samples: field && kind !== "derived" ? await sampleValues(view, field) : [],
    expressionInputs: usable.map(({ field: { identifier, title }, name }) => ({
      identifier,
      name,
      title: localize(title, locale),
    })),
    functions: kind === "derived" ? FUNCTION_NAMES : [],
    targets: await possibleTargets(props, locale),
    seesHidden: can(view, "view_hidden_fields"),
  };
  const breadcrumbs = [
    { href: DICTIONARY_PATH, label: t("title") },
    { href: adminDatasetPath(view.dataset), label: localize(view.dataset.title, locale) },
  ];
  return (
    <FormMessages only={["dictionary.form", "dataset.types"]}>
      <PageHeader
        title={title}
        description={kind === "stored" ? undefined : t("fields.derivedLead")}
        breadcrumbs={breadcrumbs}
      />
      {field && <LastTypeChange view={view} field={field} />}
      <FieldForm
        key={`${kind} ${view.fields.length}`}
        values={await formValues(props)}
        context={context}
      />
    </FormMessages>
  );
}
