import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { can } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";
import {
  FUNCTION_NAMES,
  previewExpression,
  sampleValues,
  usableFields,
} from "@/lib/dictionary/previews";
import { targetsOf } from "@/lib/dictionary/references";
import type { Field } from "@/lib/dictionary/types";
import { listViews } from "@/lib/dictionary/views";
import { allTexts, furtherTexts, type Locale, localize } from "@/lib/i18n/texts";
import { withShown } from "../../../_parts/edited";
import { namingOf, switchesOf } from "../../../_parts/form-values";
import { DICTIONARY_PATH, describePath } from "../../../_parts/paths";
import type { FieldContext } from "./context";
import { FieldForm } from "./field-form";
import type { FieldFormValues } from "./schema";

interface EditorProps {
  view: DatasetView;
  /** Without it, the form adds one. */
  field?: Field;
  kind: FieldContext["kind"];
  title: string;
  /** The last field was added with the wish to add another. */
  another?: boolean;
}

/** A derived field whose type is its expression's goes on following the expression. */
async function chosenType({ view, field, kind }: EditorProps): Promise<FieldFormValues["type"]> {
  if (kind !== "derived") return field?.type ?? "string";
  if (!field?.expression) return "";
  return (await previewExpression(view, field.expression)).type === field.type ? "" : field.type;
}

async function formValues(props: EditorProps): Promise<FieldFormValues> {
  const { view, field, kind, another = false } = props;
  const target = field && (await targetsOf(view.actor, [field])).get(field.id);
  const values = {
    datasetId: view.dataset.id,
    title: allTexts(field?.title),
    description: allTexts(field?.description),
    group: allTexts(field?.group),
    identifier: field?.identifier ?? "",
    type: await chosenType(props),
    format: field?.format ?? "default",
    formatArgument: field?.formatArgument ?? "",
    formatTranslations: furtherTexts(field?.formatTranslations),
    references: {
      dataset: target?.view.dataset.identifier ?? "",
      field: target?.field.identifier ?? "",
    },
    required: field?.required ?? false,
    ...switchesOf(field),
    ...(kind === "derived" && { expression: field?.expression ?? "" }),
  };
  return field ? { ...withShown(values), field: field.identifier } : { ...values, another };
}

async function possibleTargets(
  { view, field }: EditorProps,
  locale: Locale,
): Promise<FieldContext["targets"]> {
  const choice = ({ identifier, title }: Pick<Field, "identifier" | "title">) => ({
    identifier,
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
    naming: namingOf(view.actor, field),
    taken: view.fields.flatMap((each) => [each.identifier, ...each.formerIdentifiers]),
    kind,
    storedType: field?.type,
    samples: field && kind !== "derived" ? await sampleValues(view, field) : [],
    ingredients: usable.map(({ field: { identifier, title }, name }) => ({
      identifier,
      name,
      title: localize(title, locale),
    })),
    functions: kind === "derived" ? FUNCTION_NAMES : [],
    targets: await possibleTargets(props, locale),
    seesHidden: can(view.actor, "view_hidden_fields"),
  };
  const breadcrumbs = [
    { href: DICTIONARY_PATH, label: t("title") },
    { href: describePath(view.dataset), label: localize(view.dataset.title, locale) },
  ];
  return (
    <FormMessages only={["dictionary.form", "dataset.types"]}>
      <PageHeader
        title={title}
        description={kind === "stored" ? undefined : t("fields.derivedLead")}
        breadcrumbs={breadcrumbs}
      />
      <FieldForm
        key={`${kind} ${view.fields.length}`}
        values={await formValues(props)}
        context={context}
      />
    </FormMessages>
  );
}
