import { Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { type ButtonAppearance, LinkButton } from "@/app/_ui/button";
import { type Actor, canSomewhere } from "@/lib/model/access/actor";
import { newImportPath } from "./paths";

/** Leads to the wizard, for those who may import. */
export function ImportButton({
  view: { actor, dataset },
  variant,
}: {
  view: { actor: Actor; dataset?: { id: number } };
  variant?: ButtonAppearance["variant"];
}): ReactNode {
  const t = useTranslations("import");
  if (!canSomewhere(actor, "import_from_file")) return null;
  return (
    <LinkButton href={newImportPath(dataset)} variant={variant}>
      <Upload />
      {t("new")}
    </LinkButton>
  );
}
