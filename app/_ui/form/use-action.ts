"use client";

import { unstable_rethrow } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { useState, useTransition } from "react";
import type { Action, ActionFailure, Failure } from "@/app/_actions/result";

export interface ActionHandlers<Data> {
  onSuccess?: (data: Data) => void;
  onFailure?: (failure: ActionFailure) => void;
}

export interface RunningAction<Input> {
  run: (input: Input) => void;
  pending: boolean;
  failure: Failure | undefined;
  setFailure: (failure: Failure | undefined) => void;
}

/** Calls a server action. A lost connection is a failure like any other, and the page stays. */
export function useAction<Input, Data>(
  action: Action<Input, Data>,
  { onSuccess, onFailure }: ActionHandlers<Data> = {},
  initialFailure?: Failure,
): RunningAction<Input> {
  const locale = useLocale();
  const t = useTranslations("frame.ui.form");
  const [pending, startTransition] = useTransition();
  const [failure, setFailure] = useState(initialFailure);

  function run(input: Input): void {
    setFailure(undefined);
    startTransition(async () => {
      const result = await action(input, locale).catch((error: unknown) => {
        // A redirect arrives as an error, which the router must get.
        unstable_rethrow(error);
        setFailure({ message: t("unreachable"), fields: {} });
      });
      if (!result) return;
      if (result.ok) return onSuccess?.(result.data);
      setFailure(result);
      onFailure?.(result);
    });
  }
  return { run, pending, failure, setFailure };
}
