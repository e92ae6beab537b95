import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_auth/actor";
import { returnPath } from "@/app/_auth/return-path";
import { redirect } from "@/app/_i18n/navigation";
import { titled } from "@/app/_i18n/titled";
import { Entrance } from "../entrance";
import { LoginForm } from "./login-form";

export const generateMetadata = titled("account.login.title");

export default async function LoginPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  if (await currentUser()) redirect({ href: next, locale: await getLocale() });
  const t = await getTranslations("account.login");
  return (
    <Entrance title={t("title")}>
      <LoginForm next={next} />
    </Entrance>
  );
}
