import { useMessages, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { Copyable } from "@/app/_ui/copyable";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { apiAddress } from "@/app/api/v1/_openapi/document";
import { setting } from "@/lib/base/environment";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { operatorsFor } from "@/lib/query/operators";
import { Code, Prose } from "./prose";

export function Basics(): ReactNode {
  const t = useTranslations("api.reference");
  const { basics } = useMessages().api;
  const limit = setting("DATACAMP_RATE_LIMIT");
  return (
    <>
      <Copyable label={t("firstRequest")} text={`curl '${apiAddress()}/datasets'`} />
      <Card>
        <Facts>
          {Object.values(basics).map(({ title, text }) => (
            <Fact key={title} label={title}>
              <Prose text={text} />
            </Fact>
          ))}
          {limit > 0 && (
            <Fact label={t("rate.title")}>
              <Prose text={t("rate.text", { limit })} />
            </Fact>
          )}
        </Facts>
      </Card>
    </>
  );
}

export function Conditions(): ReactNode {
  const t = useTranslations("api.reference");
  return (
    <Card>
      <p className="mb-5 text-[0.9375rem]/6">
        <Prose text={t("conditionsText")} />
      </p>
      <Facts>
        {FIELD_TYPES.map((type) => (
          <Fact key={type} label={<code className="text-ink">{type}</code>}>
            <span className="flex flex-wrap gap-1.5">
              {operatorsFor(type).map((operator) => (
                <Code key={operator}>{operator}</Code>
              ))}
            </span>
          </Fact>
        ))}
      </Facts>
    </Card>
  );
}

export function Classic(): ReactNode {
  const t = useTranslations("api.reference");
  const { classic } = useMessages().api;
  const address = `${setting("DATACAMP_BASE_URL")}/api/dataset_records`;
  return (
    <>
      <Card>
        <p className="mb-5 text-[0.9375rem]/6">
          <Prose text={t("classicText")} />
        </p>
        <Facts>
          {Object.entries(classic).map(([method, text]) => (
            <Fact key={method} label={<code className="text-ink">{method}</code>}>
              <Prose text={text} />
            </Fact>
          ))}
        </Facts>
      </Card>
      <Copyable label="curl" text={`curl "${address}?api_key=$DATACAMP_API_KEY&dataset_id=1"`} />
    </>
  );
}
