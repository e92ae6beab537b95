// Tells a source's owner that an edition waits for review.

import { eq, inArray } from "drizzle-orm";
import { createTranslator } from "use-intl/core";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { heldEditions, sources } from "@/db/schema/sources";
import { actorOfUser } from "@/lib/accounts/actors";
import { siteLink } from "@/lib/base/environment";
import { describeProblem } from "@/lib/base/errors/describe";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { localize } from "@/lib/base/i18n/texts";
import { log } from "@/lib/base/log";
import { canSendMail, type Mail, sendMail } from "@/lib/base/mail/send";
import { findView } from "@/lib/dictionary/reading/views";
import type { Chore } from "@/lib/jobs/kind";
import { can } from "@/lib/model/access/actor";
import { readSite, siteName } from "@/lib/site/settings";
import { type HeldEdition, heldStateOf, isHeldOf } from "./held";

type Owner = Pick<typeof users.$inferSelect, "id" | "email" | "locale">;

/**
 * The mail says only what the owner may now see on the site. Undefined if they have no address or
 * may no longer manage the dataset.
 */
async function mailAbout(held: HeldEdition, owner: Owner): Promise<Mail | undefined> {
  const actor = await actorOfUser(owner.id);
  if (!actor || !owner.email) return undefined;
  const view = await findView(actor, held.datasetId);
  if (!view || !can(view, "edit_dataset_description")) return undefined;
  const site = await readSite();
  const locale = owner.locale ?? site.defaultLocale;
  const t = createTranslator({ locale, messages: MESSAGES[locale], namespace: "sources.mail" });
  const dataset = localize(view.dataset.title, locale);
  const { reasons } = heldStateOf(view, held);
  const text = t("text", {
    dataset,
    reasons: reasons.map((reason) => `- ${describeProblem(reason, locale)}`).join("\n"),
    link: siteLink(`/${locale}/admin/datasets/${held.datasetId}/source`),
  });
  return {
    to: owner.email,
    subject: t("subject", { dataset, site: siteName(site, locale) }),
    text,
  };
}

async function deliver(held: HeldEdition, owner: Owner): Promise<HeldEdition["mail"]> {
  const mail = await mailAbout(held, owner);
  if (!mail) return null;
  try {
    await sendMail(mail);
    return "sent";
  } catch (err) {
    log.warn({ err, dataset: held.datasetId }, "The mail about a held edition could not be sent");
    return "failed";
  }
}

/** Runs as soon as an edition is held. On its schedule it tries again what could not be sent. */
export const mailHeldEditions: Chore = {
  name: "mail_held_editions",
  schedule: "*/15 * * * *",
  async run(signal) {
    if (!canSendMail()) return;
    const due = await db()
      .select({
        held: heldEditions,
        owner: { id: users.id, email: users.email, locale: users.locale },
      })
      .from(heldEditions)
      .innerJoin(sources, eq(sources.datasetId, heldEditions.datasetId))
      .innerJoin(users, eq(users.id, sources.ownerId))
      .where(inArray(heldEditions.mail, ["due", "failed"]));
    for (const { held, owner } of due) {
      signal.throwIfAborted();
      const mail = await deliver(held, owner);
      await db().update(heldEditions).set({ mail }).where(isHeldOf(held.datasetId));
    }
  },
};
