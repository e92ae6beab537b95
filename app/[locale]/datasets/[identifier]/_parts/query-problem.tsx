import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Refusal } from "@/lib/base/errors/refusal";
import { shortened } from "@/lib/query/excerpt";
import { withQuery } from "@/lib/site/paths";

const CAUSE_LENGTH = 80;

function withoutCause(given: URLSearchParams, { params: cause }: Refusal): URLSearchParams {
  const namesField = (name: string, value: string) =>
    name.startsWith(`${cause.field}.`) ||
    (["sort", "facet"].includes(name) && value.replace(/^-/, "") === cause.field) ||
    (["by", "measure"].includes(name) && value.split(".")[0] === cause.field);
  return new URLSearchParams(
    [...given].filter(([name, value]) => name !== cause.parameter && !namesField(name, value)),
  );
}

/**
 * Replaces a page's content when the query in its URL is refused. It explains why, and links to the
 * same page without the parameters at fault.
 */
export function QueryProblem({
  refusal,
  path,
  given,
}: {
  refusal: Refusal;
  /** The page's address without the query. */
  path: string;
  given: URLSearchParams;
}): ReactNode {
  const t = useTranslations("dataset.problem");
  const locale = useLocale();
  const rest = withoutCause(given, refusal);
  const causes = [...given]
    .filter(([name, value]) => !rest.has(name, value))
    .map(([name, value]) => shortened(`${name}=${value}`, CAUSE_LENGTH));
  const problems = [refusal, ...Object.values(refusal.fields)];
  return (
    <Notice tone="danger" title={t("title")}>
      <p>{problems.map((problem) => describeProblem(problem, locale)).join(" ")}</p>
      {causes.length > 0 && (
        <p className="wrap-anywhere">{t("given", { given: causes.join(", ") })}</p>
      )}
      <div className="mt-3 mb-1 flex flex-wrap gap-2">
        {rest.size > 0 && rest.size < given.size && (
          <LinkButton href={withQuery(path, rest)} size="small">
            {t("leaveOut")}
          </LinkButton>
        )}
        <LinkButton href={path} size="small">
          {t("all")}
        </LinkButton>
      </div>
    </Notice>
  );
}
