import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Chip } from "@/app/_ui/chip";
import { Link } from "@/app/_ui/link";
import type { CheckedCondition } from "@/lib/query/conditions";
import { shortened } from "@/lib/query/excerpt";
import type { RecordQuery } from "@/lib/query/record-query";
import type { Listing } from "@/lib/records/read/list";
import { changedPath } from "./paths";
import { conditionWords, isAlternative, VALUE_LENGTH } from "./search-words";

function InWords({ condition }: { condition: CheckedCondition }): ReactNode {
  const [words, value] = conditionWords(condition, useLocale());
  if (value === undefined) return words;
  return (
    <>
      {words} <b className="font-semibold">{value}</b>
    </>
  );
}

/** Shows the search text and each condition as a chip, whose link removes it. */
export function Chips({
  listing,
  pathOf = (change) => changedPath(listing, change),
}: {
  listing: Pick<Listing, "plan" | "query">;
  /** Builds the link to a changed query. It defaults to the table, so other tabs pass their own. */
  pathOf?: (change: Partial<RecordQuery>) => string;
}): ReactNode {
  const t = useTranslations("search");
  const { plan, query } = listing;
  const count = plan.conditions.length + Number(query.q !== "");
  if (count === 0) return null;
  return (
    <ul aria-label={t("active")} className="mb-3 flex flex-wrap items-center gap-2 *:min-w-0">
      {query.q && (
        <li>
          <Chip removeHref={pathOf({ q: "" })}>
            {t("searchedFor")} <b className="font-semibold">{shortened(query.q, VALUE_LENGTH)}</b>
          </Chip>
        </li>
      )}
      {plan.conditions.map((condition, at) => (
        <li key={at}>
          <Chip removeHref={pathOf({ conditions: query.conditions.toSpliced(at, 1) })}>
            {isAlternative(plan, at) && `${t("or")} `}
            <InWords condition={condition} />
          </Chip>
        </li>
      ))}
      {count > 1 && (
        <li>
          <Link
            href={pathOf({ q: "", conditions: [] })}
            scroll={false}
            className="link block px-1 py-1 text-sm"
          >
            {t("removeAll")}
          </Link>
        </li>
      )}
    </ul>
  );
}
