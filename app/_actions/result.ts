import type { ErrorCode, RefusalKind } from "@/lib/errors/refusal";
import type { Locale } from "@/lib/i18n/texts";

/** Why nothing was done, in the caller's language. */
export interface Failure {
  message: string;
  /** What is wrong with each input, by its name or dotted path. */
  fields: Record<string, string>;
}

export interface ActionFailure extends Failure {
  ok: false;
  /** The refusal's kind and code, for a form that treats one of them in its own way. */
  kind: RefusalKind | "fault";
  code: ErrorCode;
  /** What a browser without JavaScript sent, so that the form can show it again. */
  values?: unknown;
}

export type ActionResult<Data = undefined> = { ok: true; data: Data } | ActionFailure;

export type Action<Input, Data = undefined> = (
  input: Input,
  locale: Locale,
) => Promise<ActionResult<Data>>;

/** Every action can also be called as `useActionState` does, with a posted form. */
export type PostAction<Data = undefined> = (
  last: ActionResult<Data> | null,
  form: FormData,
) => Promise<ActionResult<Data> | null>;
