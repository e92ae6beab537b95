import { createTranslator } from "use-intl/core";
import { withLanguage } from "@/app/_i18n/paths";
import { asRefusal } from "@/lib/base/errors/database";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Refusal } from "@/lib/base/errors/refusal";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { log } from "@/lib/base/log";
import type { Actor } from "@/lib/model/access/actor";
import { recordPath } from "@/lib/site/paths";
import type { ActionFailure, Failure } from "./result";
import { EditConflict } from "./save-changes";

/**
 * Whether the refusal means that the user's session has ended. Visitors are never offered an action
 * that needs a sign-in, so a visitor who calls one was signed in when the page opened. Such a
 * caller may also get "not found", for something that only editors can see.
 */
function isSignedOut({ code, kind }: Refusal, actor: Actor | undefined): boolean {
  return code === "sign_in_required" || (kind === "not_found" && actor?.userId === null);
}

function isOutdated({ code, kind }: Refusal): boolean {
  return kind === "not_found" || (kind === "conflict" && code !== "dataset_busy");
}

/** When a record's key is already taken, links to the record that has it. */
function linkOf({ code, params }: Refusal, locale: Locale): Failure["link"] {
  if (code !== "key_taken") return undefined;
  const path = recordPath({ identifier: String(params.dataset) }, Number(params.record));
  const t = createTranslator({ locale, messages: MESSAGES[locale] });
  const text = t("records.form.openOther", { id: String(params.record) });
  return { href: withLanguage(locale, path), text };
}

/** Turns an error into the result of a failed action. An unexpected error is logged. */
export function failure(error: unknown, locale: Locale, actor: Actor | undefined): ActionFailure {
  const refusal = asRefusal(error);
  if (!refusal) log.error({ err: error }, "An action failed");
  const signedOut = refusal && isSignedOut(refusal, actor);
  const link = refusal && linkOf(refusal, locale);
  const problem = refusal ?? { code: "internal_error" };
  const fields = Object.entries(refusal?.fields ?? {});
  return {
    ok: false,
    kind: refusal?.kind ?? "fault",
    code: problem.code,
    message: describeProblem(signedOut ? { code: "sign_in_ended" } : problem, locale),
    fields: Object.fromEntries(fields.map(([name, each]) => [name, describeProblem(each, locale)])),
    ...(refusal && !signedOut && isOutdated(refusal) && { outdated: true }),
    ...(link && { link }),
    ...(signedOut && { signedOut }),
    ...(error instanceof EditConflict && { conflicts: error.conflicts }),
  };
}
