"use client";

import type { ReactNode } from "react";
import type { Failure } from "@/app/_actions/result";
import { Notice } from "../../notice";
import { FailureLink } from "./failure-link";
import { SignInAgain } from "./sign-in-again";

/** Why an action outside a `Form` was not done. */
export function FailureNotice({ failure }: { failure: Failure }): ReactNode {
  return (
    <Notice tone="danger" title={failure.message}>
      {failure.signedOut && <SignInAgain />}
      <FailureLink failure={failure} />
      {Object.entries(failure.fields).map(([name, message]) => (
        <p key={name}>{message}</p>
      ))}
    </Notice>
  );
}
