"use client";

import { useLocale } from "next-intl";
import { useEffect, useState } from "react";
import type { Action, ActionResult } from "@/app/_actions/result";

const DEBOUNCE_MILLISECONDS = 350;

/**
 * Calls a read-only action whenever the input has stopped changing. Until the new result arrives,
 * the last one is returned as `stale`.
 */
export function useLiveResult<Input, Data>(
  action: Action<Input, Data>,
  input: NoInfer<Input> | undefined,
): { result: ActionResult<Data> | undefined; stale: boolean } {
  const locale = useLocale();
  const request = JSON.stringify(input) as string | undefined;
  const [answer, setAnswer] = useState<{ request: string; result?: ActionResult<Data> }>();
  useEffect(() => {
    if (!request) return;
    let wanted = true;
    const timer = setTimeout(async () => {
      const result = await action(JSON.parse(request), locale).catch(() => undefined);
      if (wanted) setAnswer({ request, result });
    }, DEBOUNCE_MILLISECONDS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [action, request, locale]);
  return { result: request ? answer?.result : undefined, stale: request !== answer?.request };
}
