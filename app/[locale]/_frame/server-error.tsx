import { headers } from "next/headers";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { PATH_HEADER } from "@/app/_auth/return-path";
import { buttonClasses, LinkButton } from "@/app/_ui/button";
import { ErrorScreen } from "./error-screen";

/** The 500 page as the server sends it. error.tsx shows the same for an error in the browser. */
export async function ServerError(): Promise<ReactNode> {
  const t = await getTranslations("frame.error");
  const address = (await headers()).get(PATH_HEADER) ?? "";
  return (
    <ErrorScreen status={500} title={t("title")} text={t("text")}>
      <a href={address} className={buttonClasses({ variant: "primary" })}>
        {t("retry")}
      </a>
      <LinkButton href="/">{t("home")}</LinkButton>
    </ErrorScreen>
  );
}
