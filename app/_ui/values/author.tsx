import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Author } from "@/lib/accounts/authors";

/**
 * Shows staff who did something: `jana #12 (Jana Malá)`. The display name comes last and is set
 * apart, because its owner can make it look like anybody else's login and id.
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
