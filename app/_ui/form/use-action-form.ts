"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { type SyntheticEvent, useActionState, useId, useState } from "react";
import { type DefaultValues, type FieldValues, type UseFormReturn, useForm } from "react-hook-form";
import type { z } from "zod";
import { POSTED, withResolvedConflicts } from "@/app/_actions/posted";
import type { Action, ActionResult, Failure, PostAction, Submission } from "@/app/_actions/result";
import { issueProblem } from "@/lib/base/errors/validate";
import { type ActionHandlers, useAction } from "./use-action";
import { useShownValues } from "./use-shown-values";

export interface ActionForm<Values extends FieldValues, Data = unknown> {
  /** react-hook-form's own: `watch`, `setValue`, `reset`, `control` and the rest. */
  methods: UseFormReturn<Values>;
  id: string;
  pending: boolean;
  failure: Failure | undefined;
  /** What the last submission that succeeded returned. */
  data: Data | undefined;
  submit: (event?: SyntheticEvent) => void;
  /** The form's `action`, which a browser without JavaScript posts to. */
  post: (form: FormData) => void;
  /**
   * What a browser without JavaScript posts beside the values. If `shown` is absent, the server
   * uses the default values in its place.
   */
  submission: Submission;
}

/**
 * Flattens react-hook-form's nested errors into dotted paths. An error about a whole list is under
 * `root`.
 */
function messagesByPath(errors: object, path: string[] = []): [string, string][] {
  if ("message" in errors && typeof errors.message === "string") {
    return [[path.join("."), errors.message]];
  }
  return Object.entries(errors).flatMap(([key, inner]) =>
    inner ? messagesByPath(inner, key === "root" ? path : [...path, key]) : [],
  );
}

/**
 * A form that checks its values with the action's schema when it is submitted, and keeps them
 * whatever goes wrong. Pass the result to `Form`, inside `FormMessages`.
 */
export function useActionForm<Values extends FieldValues, Data = undefined>({
  schema,
  action,
  defaultValues,
  onSuccess,
  onFailure,
}: ActionHandlers<Data> & {
  schema: z.ZodType<unknown, Values>;
  action: Action<NoInfer<Values>, Data>;
  defaultValues: NoInfer<Values>;
}): ActionForm<Values, Data> {
  const t = useTranslations("errors");
  const [posted, post] = useActionState<ActionResult<Data> | null, FormData>(
    action as unknown as PostAction<Data>,
    null,
  );
  const refused = posted?.ok === false ? posted : undefined;
  const [data, setData] = useState(posted?.ok ? posted.data : undefined);
  const succeed = (returned: Data): void => {
    setData(returned);
    onSuccess?.(returned);
  };
  const { run, submissionKey, pending, failure, setFailure } = useAction(
    action,
    { onSuccess: succeed, onFailure },
    refused,
  );

  const describe = (issue: z.core.$ZodRawIssue): string => {
    const { code, params } = issueProblem(issue as z.core.$ZodIssue);
    return t(code, params);
  };
  const methods = useForm<Values>({
    resolver: zodResolver(schema, { error: describe }, { raw: true }),
    defaultValues: (refused?.values ?? defaultValues) as DefaultValues<Values>,
    reValidateMode: "onSubmit",
    // The summary of the errors takes the focus instead.
    shouldFocusError: false,
  });
  const { shown, setShown, saved } = useShownValues(
    methods,
    defaultValues,
    refused?.submission?.shown,
  );

  function send(values: Values, button: unknown): void {
    const settles = button instanceof HTMLButtonElement && button.name === POSTED.settle;
    const from = settles ? withResolvedConflicts(shown, button.value) : shown;
    setShown(from);
    // A copy, because react-hook-form keeps mutating the objects that it hands out.
    const sent = structuredClone(values);
    run(values, { shown: from, onSaved: (stored) => saved(sent, stored) });
  }

  function submit(event?: SyntheticEvent): void {
    event?.preventDefault();
    // React would bubble the submit event of a form in a dialog to a form around the dialog.
    event?.stopPropagation();
    if (pending) return;
    const button = (event?.nativeEvent as SubmitEvent | undefined)?.submitter;
    void methods.handleSubmit(
      (values) => send(values, button),
      (errors) => {
        const fields = Object.fromEntries(messagesByPath(errors));
        setFailure({ message: t("invalid_values"), fields });
      },
    )();
  }
  const submission = { key: submissionKey, shown: refused?.submission?.shown };
  return { methods, id: useId(), pending, failure, data, submit, post, submission };
}
