import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { Link } from "@/app/_ui/link";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { ownKey } from "@/lib/accounts/sign-in/keys";
import { setting } from "@/lib/base/environment";
import { KeyControls } from "./key-controls";

export const generateMetadata = titleMetadata("account.key.title");

export default async function ApiKeyPage(): Promise<ReactNode> {
  const key = await ownKey(await pageActor());
  const t = await getTranslations("account.key");
  return (
    <Card title={t("title")}>
      <div className="flex flex-col gap-5">
        <p className="text-sm/6 text-muted">
          {t("description")}{" "}
          <Link href="/api" className="link">
            {t("reference")}
          </Link>
        </p>
        {key ? (
          <Facts>
            <Fact label={t("prefix")}>
              <code>{key.prefix}…</code>
            </Fact>
            <Fact label={t("created")}>
              <TimeAgo moment={key.createdAt} />
            </Fact>
            <Fact label={t("lastUsed")}>
              {key.lastUsedAt ? <TimeAgo moment={key.lastUsedAt} /> : t("neverUsed")}
            </Fact>
          </Facts>
        ) : (
          <p className="font-medium">{t("none")}</p>
        )}
        <KeyControls
          hasKey={Boolean(key)}
          example={`${setting("DATACAMP_BASE_URL")}/api/v1/datasets`}
        />
      </div>
    </Card>
  );
}
