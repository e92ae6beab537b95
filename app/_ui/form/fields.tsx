"use client";

import { useTranslations } from "next-intl";
import { Children, type ComponentProps, isValidElement, type ReactNode, useState } from "react";
import { type UseFormRegisterReturn, useFormContext } from "react-hook-form";
import { LOCALES } from "@/lib/base/i18n/texts";
import { classes } from "../classes";
import { Field } from "../inputs/field";
import { Input, Select, Textarea } from "../inputs/input";
import { useFieldStatus } from "./context";
import { FieldGroup } from "./field-group";

export interface FieldProps {
  /** The value's name or dotted path in the form's schema. */
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  className?: string;
}

/**
 * Registers a control, and adds its initial value so that the server's HTML shows it before
 * hydration.
 */
function useControl(name: string): UseFormRegisterReturn & { defaultValue: string } {
  const { register, getValues } = useFormContext();
  const [defaultValue] = useState(() => String(getValues(name) ?? ""));
  return { ...register(name), defaultValue };
}

export function TextField({
  name,
  label,
  hint,
  className,
  ...props
}: FieldProps & ComponentProps<"input">): ReactNode {
  const registered = useControl(name);
  return (
    <Field {...useFieldStatus(name)} label={label} hint={hint} className={className}>
      {(control) => <Input {...control} {...registered} {...props} />}
    </Field>
  );
}

export function TextareaField({
  name,
  label,
  hint,
  className,
  ...props
}: FieldProps & ComponentProps<"textarea">): ReactNode {
  const registered = useControl(name);
  return (
    <Field {...useFieldStatus(name)} label={label} hint={hint} className={className}>
      {(control) => <Textarea {...control} {...registered} {...props} />}
    </Field>
  );
}

function optionLabel(options: ReactNode, value: string): ReactNode {
  return Children.toArray(options)
    .filter(isValidElement<ComponentProps<"option">>)
    .find(({ props }) => String(props.value) === value)?.props.children;
}

/** Its children are the `option`s. Its value is always a string. */
export function SelectField({
  name,
  label,
  hint,
  className,
  ...props
}: FieldProps & ComponentProps<"select">): ReactNode {
  const registered = useControl(name);
  const status = useFieldStatus(name, (value) => optionLabel(props.children, value));
  return (
    <Field {...status} label={label} hint={hint} className={className}>
      {(control) => <Select {...control} {...registered} {...props} />}
    </Field>
  );
}

/** A control for each language of a text, `{en, sk}`. Each is labelled like "Title (English)". */
export function TextsField({
  name,
  label,
  hint,
  className,
  rows,
}: FieldProps & {
  label: string;
  /** Makes each control a text area. */
  rows?: number;
}): ReactNode {
  const t = useTranslations("frame.ui.form.languages");
  return (
    <FieldGroup name={name} label={label} hint={hint} className={classes("@container", className)}>
      <div className="grid gap-x-4 gap-y-2 @lg:grid-cols-2">
        {LOCALES.map((locale) => {
          const props = {
            name: `${name}.${locale}`,
            label: <span className="font-normal text-muted">{t(locale)}</span>,
            "aria-label": `${label} (${t(locale)})`,
            lang: locale,
            className: "justify-between",
          };
          return rows ? (
            <TextareaField key={locale} rows={rows} {...props} />
          ) : (
            <TextField key={locale} {...props} />
          );
        })}
      </div>
    </FieldGroup>
  );
}
