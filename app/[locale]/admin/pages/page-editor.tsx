import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentSite } from "@/app/_site/settings";
import { Card } from "@/app/_ui/card";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import type { InformationPage } from "@/lib/site/pages";
import { removePageAction } from "./actions";
import { PageForm } from "./page-form";

/** The editor of an information page. Without a page, it creates one. */
export async function PageEditor({ page }: { page?: InformationPage }): Promise<ReactNode> {
  const [t, locale, site] = await Promise.all([
    getTranslations("admin.pages"),
    getLocale(),
    currentSite(),
  ]);
  const { id, title = {}, body = {}, slug = "" } = page ?? {};
  const name = localize(title, locale);
  return (
    <FormMessages only={["admin.pages"]}>
      <PageHeader
        title={name || t("new")}
        breadcrumbs={[{ href: "/admin/pages", label: t("title") }]}
        actions={
          id && (
            <ConfirmButton
              action={removePageAction}
              input={{ id }}
              label={t("remove")}
              title={t("removeQuestion", { title: name })}
            >
              {t("removeWarning")}
            </ConfirmButton>
          )
        }
      />
      <Card>
        <PageForm page={{ id, title, body, slug }} taken={site.pages.map((each) => each.slug)} />
      </Card>
    </FormMessages>
  );
}
