import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Author } from "@/lib/accounts/authors";

/**
 * Names who did something to staff: `jana #12 (Jana Malá)`. The display name comes last and is set
 * apart, because its owner can make it read like anybody else's login and number.
 */
export function AuthorLabel({ author }: { author: Author | null }): ReactNode {
  const t = useTranslations("records.history");
  if (!author) return t("command");
  const { id, login, name } = author;
  return (
    <>
      <span className="font-medium">
        {login ?? t("closedAccount")} #{id}
      </span>
      {name !== login && (
        <span className="font-normal">
          {" ("}
          <bdi>{name}</bdi>)
        </span>
      )}
    </>
  );
}
