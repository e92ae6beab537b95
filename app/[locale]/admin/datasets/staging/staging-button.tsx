import { Database } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { type Actor, canEverywhere } from "@/lib/model/access/actor";
import { DICTIONARY_PATH } from "../_parts/paths";

export function StagingButton({ actor }: { actor: Actor }): ReactNode {
  const t = useTranslations("sources.staging");
  if (!canEverywhere(actor, "import_from_file")) return null;
  return (
    <LinkButton href={`${DICTIONARY_PATH}/staging`}>
      <Database />
      {t("title")}
    </LinkButton>
  );
}
