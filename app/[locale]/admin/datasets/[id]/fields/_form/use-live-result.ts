"use client";

import { useLocale } from "next-intl";
import { useEffect, useState } from "react";
import type { Action, ActionResult } from "@/app/_actions/result";

const PAUSE_IN_TYPING = 350;

/** Asks an action that changes nothing whenever the input rests. The last answer stays meanwhile. */
export function useLiveResult<Input, Data>(
  action: Action<Input, Data>,
  input: NoInfer<Input> | undefined,
): { result: ActionResult<Data> | undefined; stale: boolean } {
  const locale = useLocale();
  const question = JSON.stringify(input) as string | undefined;
  const [answer, setAnswer] = useState<{ question: string; result?: ActionResult<Data> }>();
  useEffect(() => {
    if (!question) return;
    let wanted = true;
    const timer = setTimeout(async () => {
      const result = await action(JSON.parse(question), locale).catch(() => undefined);
      if (wanted) setAnswer({ question, result });
    }, PAUSE_IN_TYPING);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [action, question, locale]);
  return { result: question ? answer?.result : undefined, stale: question !== answer?.question };
}
