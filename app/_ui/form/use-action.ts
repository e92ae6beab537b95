"use client";

import { unstable_rethrow } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { useEffect, useRef, useState, useTransition } from "react";
import type { Action, ActionFailure, Failure, Submission } from "@/app/_actions/result";
import { ORPHANED_REFUSAL } from "./notice-cookie";
import { useSubmissionKey } from "./use-submission-key";

export interface ActionHandlers<Data> {
  onSuccess?: (data: Data) => void;
  onFailure?: (failure: ActionFailure) => void;
}

/** The extra arguments with which an edit form calls its action. */
export interface EditCall {
  shown: unknown;
  /**
   * Called after a successful save. If the action redirects, it is called without the stored
   * values.
   */
  onSaved: (stored?: object) => void;
}

export interface RunningAction<Input> {
  run: (input: Input, edit?: EditCall) => void;
  submissionKey: string;
  pending: boolean;
  failure: Failure | undefined;
  setFailure: (failure: Failure | undefined) => void;
}

/**
 * Calls a server action and tracks its state. A lost connection is reported as an ordinary failure,
 * so the page and its input stay.
 */
export function useAction<Input, Data>(
  action: Action<Input, Data>,
  { onSuccess, onFailure }: ActionHandlers<Data> = {},
  initialFailure?: Failure & { submission?: Submission },
): RunningAction<Input> {
  const locale = useLocale();
  const t = useTranslations("frame.ui.form");
  const [pending, startTransition] = useTransition();
  const [failure, setFailure] = useState<Failure | undefined>(initialFailure);
  const [key, renewKey] = useSubmissionKey(initialFailure?.submission?.key);

  const isMounted = useRef(false);
  useEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
    };
  }, []);

  /**
   * Shows a failure. If the component has unmounted in the meantime, as when a dialog was closed,
   * `FlashBanner` shows it instead.
   */
  function fail(reason: Failure): void {
    const detail = [reason.message, ...Object.values(reason.fields)].join(" ");
    if (isMounted.current) setFailure(reason);
    else dispatchEvent(new CustomEvent(ORPHANED_REFUSAL, { detail }));
  }

  function run(input: Input, edit?: EditCall): void {
    function done(stored?: object): void {
      renewKey();
      edit?.onSaved(stored);
    }
    setFailure(undefined);
    startTransition(async () => {
      const result = await action(input, locale, { key, shown: edit?.shown }).catch(
        (error: unknown) => {
          try {
            unstable_rethrow(error);
          } catch (redirect) {
            // A redirect arrives as an error that must be rethrown for the router. It may lead to
            // this same page, where the form stays mounted, so the call is marked as done first.
            done();
            throw redirect;
          }
          fail({ message: t("unreachable"), fields: {} });
        },
      );
      if (!result) return;
      if (result.ok) {
        done(result.stored);
        return onSuccess?.(result.data);
      }
      fail(result);
      onFailure?.(result);
    });
  }
  return { run, submissionKey: key, pending, failure, setFailure };
}
