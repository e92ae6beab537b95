import { Circle, CircleCheck } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { Link } from "@/app/_ui/link";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { type Actor, canSomewhere } from "@/lib/model/access/actor";
import type { Site } from "@/lib/site/settings";
import { newImportPath } from "../imports/_parts/paths";

/**
 * A setup checklist of the steps that the actor may take. It is shown until the portal has a name
 * and data of its own.
 */
export function FirstSteps({
  actor,
  site,
  entries,
  users,
}: {
  actor: Actor;
  site: Site;
  entries: CatalogueEntry[];
  users: number | undefined;
}): ReactNode {
  const t = useTranslations("admin.dashboard.steps");
  const named = Object.keys(site.name).length > 0;
  const hasData = entries.some(({ view }) => !view.dataset.sample);
  const dataPath = canSomewhere(actor, "import_from_file")
    ? newImportPath()
    : "/admin/datasets/new";
  const steps = (
    [
      { name: "name", href: "/admin/settings", right: "edit_site", done: named },
      { name: "data", href: dataPath, right: "create_dataset", done: hasData },
      { name: "page", href: "/admin/pages/new", right: "edit_site", done: site.pages.length > 0 },
      { name: "team", href: "/admin/users/new", right: "manage_users", done: users !== 1 },
    ] as const
  ).filter(({ right }) => canSomewhere(actor, right));
  if (!steps.some(({ name, done }) => !done && (name === "name" || name === "data"))) return null;
  return (
    <Card title={t("title")}>
      <ol className="grid grid-cols-1 gap-x-8 gap-y-4 text-sm/6 sm:grid-cols-2">
        {steps.map(({ name, href, done }) => (
          <li key={name} className="flex gap-3 [&>svg]:mt-0.5 [&>svg]:size-5 [&>svg]:shrink-0">
            {done ? (
              <CircleCheck role="img" aria-label={t("done")} className="text-success" />
            ) : (
              <Circle className="text-line-strong" />
            )}
            <div>
              <Link href={href} className="link-quiet font-medium">
                {t(`${name}.title`)}
              </Link>
              <p className="text-muted">{t(`${name}.text`)}</p>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
