// The types that server actions and the forms in the browser share.

import type { ErrorCode, RefusalKind } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";

/** A value that both the user and somebody else changed while the form was open. */
export interface Conflict {
  /** The control's name. */
  path: string;
  theirs: string;
  yours: string;
}

/** What a form sends beside its values. `useActionForm` and the action buttons fill it in. */
export interface Submission {
  /**
   * An idempotency key. It is random and stays the same until the action succeeds, so the server
   * can recognise a repeated create.
   */
  key?: string;
  /** The values that the user started from. */
  shown?: unknown;
}

/** Why nothing was done, in the caller's language. */
export interface Failure {
  message: string;
  /** What is wrong with each input, by its name or dotted path. */
  fields: Record<string, string>;
  conflicts?: Conflict[];
  /** What the page shows has changed or gone since it was opened. */
  outdated?: boolean;
  /** The user is no longer signed in. */
  signedOut?: boolean;
  /** A link to what caused the refusal, such as the record that already has the key. */
  link?: { href: string; text: string };
}

export interface ActionFailure extends Failure {
  ok: false;
  /** The refusal's kind and code, for a form that treats one of them in its own way. */
  kind: RefusalKind | "fault";
  code: ErrorCode;
  /** What a browser without JavaScript sent, so that the form can show it again. */
  values?: unknown;
  submission?: Submission;
}

export interface ActionSuccess<Data> {
  ok: true;
  data: Data;
  /** After an edit, the form's values as they are now stored. */
  stored?: object;
}

export type ActionResult<Data = undefined> = ActionSuccess<Data> | ActionFailure;

export type Action<Input, Data = undefined> = (
  input: Input,
  locale: Locale,
  submission?: Submission,
) => Promise<ActionResult<Data>>;

/** Every action can also be called as `useActionState` does, with a posted form. */
export type PostAction<Data = undefined> = (
  last: ActionResult<Data> | null,
  form: FormData,
) => Promise<ActionResult<Data> | null>;
