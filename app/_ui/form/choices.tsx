"use client";

import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import { POSTED } from "@/app/_actions/posted";
import { Checkbox } from "../inputs/input";
import { useFieldStatus } from "./context";
import { FieldGroup } from "./field-group";
import type { FieldProps } from "./fields";

export interface Choice {
  value: string;
  label: ReactNode;
  hint?: ReactNode;
}

/** Its value is a boolean. In a grid, give an `aria-label` instead of a `label`. */
export function CheckboxField({
  name,
  className,
  disabled,
  ...props
}: Omit<FieldProps, "label"> & {
  label?: ReactNode;
  "aria-label"?: string;
  disabled?: boolean;
}): ReactNode {
  const { field } = useController({ name });
  const { id, error } = useFieldStatus(name);
  return (
    <div className={className}>
      {error && (
        <p id={`${id}-error`} className="text-sm font-medium text-danger">
          {error}
        </p>
      )}
      {!disabled && <input type="hidden" name={POSTED.flag} value={name} />}
      <Checkbox
        id={id}
        name={name}
        checked={Boolean(field.value)}
        onChange={(event) => field.onChange(event.target.checked)}
        disabled={disabled}
        aria-describedby={error && `${id}-error`}
        {...props}
      />
    </div>
  );
}

/** Checkboxes for part or all of the list of strings under `name`. */
export function ListCheckboxes({ name, choices }: { name: string; choices: Choice[] }): ReactNode {
  const { field } = useController({ name });
  const chosen: string[] = field.value ?? [];
  const toggle = (value: string, on: boolean): void =>
    field.onChange(on ? [...chosen, value] : chosen.filter((other) => other !== value));
  return (
    <div className="flex flex-col gap-2">
      <input type="hidden" name={POSTED.list} value={name} />
      {choices.map((choice) => (
        <Checkbox
          key={choice.value}
          name={name}
          checked={chosen.includes(choice.value)}
          onChange={(event) => toggle(choice.value, event.target.checked)}
          {...choice}
        />
      ))}
    </div>
  );
}

/** A group of checkboxes whose value is the list of the checked ones. */
export function CheckboxesField({
  choices,
  ...group
}: FieldProps & { choices: Choice[] }): ReactNode {
  return (
    <FieldGroup {...group}>
      <ListCheckboxes name={group.name} choices={choices} />
    </FieldGroup>
  );
}

export function RadiosField({ choices, ...group }: FieldProps & { choices: Choice[] }): ReactNode {
  const { field } = useController({ name: group.name });
  return (
    <FieldGroup {...group} labelOf={(value) => choices.find((each) => each.value === value)?.label}>
      <div className="flex flex-col gap-2">
        {choices.map((choice) => (
          <Checkbox
            key={choice.value}
            type="radio"
            name={group.name}
            checked={field.value === choice.value}
            onChange={() => field.onChange(choice.value)}
            {...choice}
          />
        ))}
      </div>
    </FieldGroup>
  );
}
