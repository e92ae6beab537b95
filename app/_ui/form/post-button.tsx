"use client";

import { useLocale } from "next-intl";
import { type ReactNode, type SyntheticEvent, useActionState } from "react";
import { POSTED } from "@/app/_actions/posted";
import type { Action, PostAction } from "@/app/_actions/result";
import type { ButtonAppearance } from "../button";
import { SignInAgain } from "./failures/sign-in-again";
import { KeyInput, PendingButton } from "./form";
import { useAction } from "./use-action";

/** Like `ActionButton`, but a form of its own, so that it works without JavaScript. */
export function PostButton({
  action,
  input,
  ...button
}: ButtonAppearance & { action: Action<never>; input: object; children: ReactNode }): ReactNode {
  const [posted, post] = useActionState(action as unknown as PostAction, null);
  const refused = posted?.ok === false ? posted : undefined;
  const { run, submissionKey, pending, failure } = useAction(action, {}, refused);
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (!pending) run(input as never);
  }
  return (
    <form action={post} onSubmit={submit} className="flex flex-wrap items-center gap-x-3">
      <input type="hidden" name={POSTED.locale} value={useLocale()} />
      <input type="hidden" name={POSTED.defaults} value={JSON.stringify(input)} />
      <KeyInput value={submissionKey} />
      <PendingButton type="submit" pending={pending} {...button} />
      {failure && (
        <p role="alert" className="text-sm font-medium text-danger">
          {failure.message} {failure.signedOut && <SignInAgain />}
        </p>
      )}
    </form>
  );
}
