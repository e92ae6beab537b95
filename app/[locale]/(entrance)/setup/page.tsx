import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titled } from "@/app/_i18n/titled";
import { setupIsOpen } from "@/lib/accounts/sign-in/setup";
import { Entrance } from "../entrance";
import { ExpiredLink } from "../expired-link";
import { type EntranceProps, tokenOf } from "../parameters";
import { SetupForm } from "./setup-form";

export const generateMetadata = titled("account.setup.title");

export default async function SetupPage({ searchParams }: EntranceProps): Promise<ReactNode> {
  const token = await tokenOf(searchParams);
  if (!(await setupIsOpen(token))) return <ExpiredLink of="setup" onward="/login" />;
  const t = await getTranslations("account.setup");
  return (
    <Entrance title={t("title")} description={t("description")}>
      <SetupForm token={token} />
    </Entrance>
  );
}
