"use client";

import { LoaderCircle } from "lucide-react";
import { useLocale } from "next-intl";
import { type ComponentProps, type ReactNode, useContext } from "react";
import { type FieldValues, FormProvider } from "react-hook-form";
import { POSTED } from "@/app/_actions/posted";
import { Button } from "../button";
import { classes } from "../classes";
import { usePreHydrationEdits } from "../inputs/use-pre-hydration-edits";
import { FormStatusContext } from "./context";
import { ErrorSummary } from "./failures/error-summary";
import type { ActionForm } from "./use-action-form";
import { useUnsentText } from "./use-unsent-text";

/**
 * The hidden input with the idempotency key. The server render and the browser each generate a
 * random key, so a hydration mismatch is expected and harmless.
 */
export function KeyInput({ value }: { value: string | undefined }): ReactNode {
  return <input type="hidden" name={POSTED.key} value={value} suppressHydrationWarning />;
}

/** A form with the summary of its errors above its fields. It also works without JavaScript. */
export function Form<Values extends FieldValues>({
  form: { methods, id, pending, failure, submit, post, submission },
  draft,
  className,
  children,
  ...props
}: {
  form: ActionForm<Values>;
  /**
   * A name under which typed text is kept when the language is switched. Only for forms of plain
   * text.
   */
  draft?: string;
} & Omit<ComponentProps<"form">, "action" | "onSubmit" | "ref">): ReactNode {
  const element = usePreHydrationEdits<HTMLFormElement>();
  useUnsentText(methods, draft);
  const defaults = JSON.stringify(methods.formState.defaultValues);
  return (
    <FormProvider {...methods}>
      <FormStatusContext value={{ id, pending, failure }}>
        <form
          ref={element}
          action={post}
          onSubmit={submit}
          noValidate
          className={classes("flex flex-col gap-5", className)}
          {...props}
        >
          <input type="hidden" name={POSTED.locale} value={useLocale()} />
          <input type="hidden" name={POSTED.defaults} value={defaults} />
          <KeyInput value={submission.key} />
          {submission.shown !== undefined && (
            <input type="hidden" name={POSTED.shown} value={JSON.stringify(submission.shown)} />
          )}
          {failure && <ErrorSummary formId={id} failure={failure} />}
          {children}
        </form>
      </FormStatusContext>
    </FormProvider>
  );
}

/**
 * A button with a spinner. While pending it is not `disabled`, which would lose the keyboard focus.
 */
export function PendingButton({
  pending,
  children,
  ...props
}: ComponentProps<typeof Button> & { pending: boolean }): ReactNode {
  return (
    <Button aria-disabled={pending || undefined} {...props}>
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </Button>
  );
}

export function SubmitButton(props: ComponentProps<typeof Button>): ReactNode {
  const { pending } = useContext(FormStatusContext);
  return <PendingButton type="submit" variant="primary" pending={pending} {...props} />;
}

/** The row of buttons at the foot of a form. */
export function FormActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap items-center gap-x-4 gap-y-2">{children}</div>;
}
