import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titled } from "@/app/_i18n/titled";
import { passwordLinkState } from "@/lib/accounts/passwords/password-links";
import { Entrance } from "../../entrance";
import { ExpiredLink } from "../../expired-link";
import { type EntranceProps, tokenOf } from "../../parameters";
import { ResetForm } from "./reset-form";

export const generateMetadata = titled("account.reset.title");

export default async function ResetPasswordPage({
  searchParams,
}: EntranceProps): Promise<ReactNode> {
  const token = await tokenOf(searchParams);
  const state = await passwordLinkState(token);
  if (state !== "live") {
    return <ExpiredLink of="reset" onward="/password" cancelled={state === "cancelled"} />;
  }
  const t = await getTranslations("account");
  return (
    <Entrance title={t("reset.title")} description={t("reset.description")}>
      <ResetForm token={token} />
    </Entrance>
  );
}
