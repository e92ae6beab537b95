import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Field } from "@/app/_ui/inputs/field";
import { Input, Select } from "@/app/_ui/inputs/input";
import { localize } from "@/lib/base/i18n/texts";
import { fieldType } from "@/lib/model/field-types";
import {
  FUNCTIONS,
  type Grouping,
  groupingParameter,
  type Measure,
  measureParameter,
  PERIODS,
} from "@/lib/query/aggregation";
import { HiddenQueryInputs } from "../_parts/hidden-query-inputs";
import { type Chart, changedChartPath, chartPath, SHAPES } from "./chart";

/** The chart's settings. It is a plain GET form, so that every chart has a URL. */
export function Settings({ chart }: { chart: Chart }): ReactNode {
  const t = useTranslations("chart");
  const locale = useLocale();
  const { plan, query, by, aggregation, shape } = chart;
  const { fields } = plan.view;
  const measures: Measure[] = [
    { kind: "count" },
    ...fields
      .filter(({ type }) => fieldType(type).canSum)
      .flatMap((field) => FUNCTIONS.map((kind) => ({ kind, field }))),
  ];
  const groupings = fields.flatMap((field): Grouping[] => {
    const { canGroup, isChronological } = fieldType(field.type);
    if (!canGroup) return [];
    if (!isChronological) return [{ field }];
    const periods = PERIODS.map((period) => ({ field, period }));
    return field === by.field && !by.period ? [...periods, by] : periods;
  });
  const titleOf = ({ field }: Measure | Grouping) => (field ? localize(field.title, locale) : "");
  const choices = {
    measure: {
      chosen: measureParameter(aggregation.measure),
      options: measures.map((each) => [
        measureParameter(each),
        t(`measures.${each.kind}`, { field: titleOf(each) }),
      ]),
    },
    by: {
      chosen: groupingParameter(by),
      options: groupings.map((each) => [
        groupingParameter(each),
        each.period ? t(`periods.${each.period}`, { field: titleOf(each) }) : titleOf(each),
      ]),
    },
    as: { chosen: shape, options: SHAPES.map((each) => [each, t(`shapes.${each}`)]) },
  };
  return (
    <form
      // The key resets the controls when a link leads to another chart.
      key={changedChartPath(chart, {})}
      autoComplete="off"
      action={`/${locale}${chartPath(plan.view)}`}
      aria-label={t("settings.title")}
      className="mb-4 grid grid-cols-2 items-end gap-3 lg:grid-cols-[1fr_1fr_9rem_1fr_auto] print:hidden"
    >
      {(["measure", "by", "as"] as const).map((name) => (
        <Field
          key={name}
          label={t(`settings.${name}`)}
          className={name === "as" ? undefined : "max-sm:col-span-2"}
        >
          {(control) => (
            <Select {...control} name={name} defaultValue={choices[name].chosen}>
              {choices[name].options.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          )}
        </Field>
      ))}
      <Field label={t("settings.search")}>
        {(control) => (
          <Input
            {...control}
            type="search"
            name="q"
            defaultValue={query.q}
            autoCapitalize="off"
            spellCheck={false}
          />
        )}
      </Field>
      <HiddenQueryInputs query={{ ...query, q: "" }} />
      <Button type="submit" variant="primary" className="max-lg:col-span-2">
        {t("settings.draw")}
      </Button>
    </form>
  );
}
