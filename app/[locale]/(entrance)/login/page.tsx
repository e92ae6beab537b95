import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { entrance } from "@/app/_auth/return-path";
import { titled } from "@/app/_i18n/titled";
import { currentSite } from "@/app/_site/settings";
import { Link } from "@/app/_ui/link";
import { VISITOR } from "@/lib/model/access/actor";
import { offersFeature } from "@/lib/site/features";
import { Entrance } from "../entrance";
import { type EntranceProps, visitorsWayBack } from "../parameters";
import { LoginForm } from "./login-form";

export const generateMetadata = titled("account.login.title");

export default async function LoginPage({ searchParams }: EntranceProps): Promise<ReactNode> {
  const next = await visitorsWayBack(searchParams);
  const t = await getTranslations("account.login");
  return (
    <Entrance
      title={t("title")}
      description={/\/favourite(\?|$)/.test(next) ? t("forFavourite") : undefined}
      footer={
        offersFeature(await currentSite(), VISITOR, "sign_up") && (
          <>
            {t("noAccount")}{" "}
            <Link href={entrance("/sign-up", next)} className="link">
              {t("signUp")}
            </Link>
          </>
        )
      }
    >
      <LoginForm next={next} />
    </Entrance>
  );
}
