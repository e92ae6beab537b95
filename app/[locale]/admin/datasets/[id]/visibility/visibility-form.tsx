"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import { CheckboxField } from "@/app/_ui/form/choices";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { Table, Td, Th } from "@/app/_ui/table";
import { SWITCHES } from "@/lib/dictionary/schemas";
import { saveVisibilityAction } from "./actions";
import { visibilityFormSchema } from "./schema";

export function VisibilityForm({
  label,
  values,
  titles,
}: {
  label: string;
  values: z.input<typeof visibilityFormSchema>;
  /** The fields' titles, in the order of `values.fields`. */
  titles: string[];
}): ReactNode {
  const t = useTranslations("dictionary.form");
  const form = useActionForm({
    schema: visibilityFormSchema,
    action: saveVisibilityAction,
    defaultValues: values,
  });
  const columnClasses = (name: string) =>
    name === "hidden" ? "border-x text-center" : "text-center";
  return (
    <Form form={form}>
      <Table label={label} tall>
        <thead>
          <tr>
            <Th>{t("field.name")}</Th>
            {SWITCHES.map((name) => (
              <Th key={name} className={`w-32 ${columnClasses(name)}`}>
                {t(`switches.${name}`)}
              </Th>
            ))}
          </tr>
        </thead>
        <tbody>
          {values.fields.map(({ id }, at) => (
            <tr key={id}>
              <Th scope="row" className="min-w-32 align-middle font-medium">
                {titles[at]}
              </Th>
              {SWITCHES.map((name) => (
                <Td key={name} className={columnClasses(name)}>
                  <CheckboxField
                    name={`fields.${at}.${name}`}
                    aria-label={`${titles[at]}: ${t(`switches.${name}`)}`}
                    className="[&>label]:justify-center"
                  />
                </Td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      <FormActions>
        <SubmitButton>{t("save")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
