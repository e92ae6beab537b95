import { Search } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { splitWords } from "@/lib/model/text/words";
import type { Value } from "@/lib/model/values/types";
import { phraseOf } from "@/lib/query/search-text";
import { searchPath } from "@/lib/site/paths";

const MAX_VALUE_LENGTH = 100;

/** A link that searches all datasets for a short value, such as a name or a code. */
export function SearchValueLink({ field, value }: { field: Field; value?: Value }): ReactNode {
  const t = useTranslations("dataset.record");
  if (!fieldType(field.type).holdsNames || !field.inSearch || field.hidden) return null;
  if (!value || value.length > MAX_VALUE_LENGTH || splitWords(value).length === 0) return null;
  return (
    <Link
      href={searchPath(phraseOf(value))}
      rel="nofollow"
      title={t("follow", { value })}
      className="ml-1 inline-flex size-6 items-center justify-center rounded align-top text-line-strong hover:bg-accent-soft hover:text-accent print:hidden"
    >
      <Search className="size-3.5" />
    </Link>
  );
}
