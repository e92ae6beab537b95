import { headers } from "next/headers";
import { redirect, unstable_rethrow } from "next/navigation";
import { createTranslator } from "use-intl/core";
import type { z } from "zod";
import { currentActor } from "@/app/_auth/actor";
import { withLanguage } from "@/app/_i18n/paths";
import type { Actor } from "@/lib/access/actor";
import { asRefusal } from "@/lib/errors/database";
import { describeProblem } from "@/lib/errors/describe";
import { validate } from "@/lib/errors/validate";
import { MESSAGES, type Messages } from "@/lib/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/i18n/texts";
import { log } from "@/lib/log";
import { sendNotice } from "./notice";
import { POSTED, postedValues, withoutPasswords } from "./posted";
import type { Action, ActionFailure, ActionResult } from "./result";

export type Translator = ReturnType<typeof createTranslator<Messages>>;

/** A server action that takes what this schema accepts. */
export type ActionOf<Schema extends z.ZodType, Data = undefined> = Action<z.input<Schema>, Data>;

export interface ActionContext {
  actor: Actor;
  locale: Locale;
  /** Takes whole keys: `t("account.profile.saved")`. */
  t: Translator;
  /** The client's network address, for rate limits. */
  address: string;
}

export type Outcome<Data> = {
  /** Confirms what happened at the top of the page, which is rendered anew. Give one for a write. */
  notice?: string;
  /** A path without its language: `/admin/users`. */
  redirectTo?: string;
  /** The language to go on in, if not the caller's. */
  locale?: Locale;
} & (undefined extends Data ? { data?: Data } : { data: Data });

function translator(locale: Locale): Translator {
  return createTranslator({ locale, messages: MESSAGES[locale] });
}

function failure(error: unknown, locale: Locale): ActionFailure {
  const refusal = asRefusal(error);
  if (!refusal) log.error({ err: error }, "An action failed");
  const problem = refusal ?? { code: "internal_error" };
  const fields = Object.entries(refusal?.fields ?? {});
  return {
    ok: false,
    kind: refusal?.kind ?? "fault",
    code: problem.code,
    message: describeProblem(problem, locale),
    fields: Object.fromEntries(fields.map(([name, each]) => [name, describeProblem(each, locale)])),
  };
}

/**
 * Makes a server action: checks the input against the form's schema, finds the actor, and tells a
 * refusal in the caller's language. `run` gets the input as it was sent, for lib to parse, and lib
 * checks the rights.
 */
export function action<Schema extends z.ZodType, Data = undefined>(
  schema: Schema,
  run: (input: z.input<Schema>, context: ActionContext) => Promise<Outcome<Data>>,
): ActionOf<Schema, Data> {
  async function perform(input: unknown, language: unknown): Promise<ActionResult<Data>> {
    const locale = isLocale(language) ? language : FIRST_LOCALE;
    try {
      validate(schema, input);
      const address = (await headers()).get("x-datacamp-address") ?? "";
      const context = { actor: await currentActor(), locale, t: translator(locale), address };
      const outcome = await run(input as z.input<Schema>, context);
      if (outcome.notice) await sendNotice(outcome.notice);
      if (outcome.redirectTo) redirect(withLanguage(outcome.locale ?? locale, outcome.redirectTo));
      return { ok: true, data: outcome.data as Data };
    } catch (error) {
      unstable_rethrow(error);
      return failure(error, locale);
    }
  }

  // Without JavaScript, React calls an action with its last result and the posted form.
  return async (input: unknown, second: Locale | FormData) => {
    if (!(second instanceof FormData)) return perform(input, second);
    const values = postedValues(second);
    const result = await perform(values, second.get(POSTED.locale));
    return result.ok ? result : { ...result, values: withoutPasswords(values) };
  };
}
