import type { Formatting } from "../format";
import { suitsUnit, unitOfField, unitSymbol } from "../units";
import type { Doubt } from "./doubt";
import type { ColumnSurvey, Tally } from "./survey";

/** How many values have some trait, and the first of them. Plain data, fit for JSON. */
type Counted = Pick<Tally, "count" | "first">;

/** What a column says about the unit of its numbers. */
export interface ColumnUnits {
  /** In the order in which they first appear. */
  written: (Counted & { unit: string })[];
  /** Numbers above 1 that have no unit. As percentages they would be above 100%. */
  bare: Counted;
}

const MOST_EXAMPLES = 5;

export function unitsOf({ units, bareAboveOne }: ColumnSurvey): ColumnUnits {
  const written = [...units].map(([unit, { count, first }]) => ({ unit, count, first }));
  return { written, bare: { count: bareAboveOne.count, first: bareAboveOne.first } };
}

/** As in `2 × $ (“$100.00”), 1 × £ (“£2”)`. */
function examplesOf(units: ColumnUnits["written"]): string {
  const examples = units
    .slice(0, MOST_EXAMPLES)
    .map(({ unit, count, first }) => `${count} × ${unit} (“${first.value}”)`);
  return [...examples, ...(units.length > MOST_EXAMPLES ? ["…"] : [])].join(", ");
}

/** Two currencies, or percentages among plain numbers, do not fit in one field. */
export function mixedUnits(survey: ColumnSurvey): Doubt[] {
  const { written } = unitsOf(survey);
  const { count } = survey.numbers;
  const symbols = new Set(written.map(({ unit }) => unitSymbol(unit)));
  if (symbols.size <= 1 && (survey.units.get("%")?.count ?? count) === count) return [];
  const units = written.map(({ unit }) => unit).join(", ");
  const bare = written.reduce((rest, each) => rest - each.count, count);
  return [{ code: "units_mixed", params: { units, examples: examplesOf(written), bare } }];
}

/** Warnings for numbers that would mean something else in this field than they do in the file. */
export function unitDoubts({ written, bare }: ColumnUnits, field: Formatting): Doubt[] {
  const unit = unitOfField(field);
  if (!unit) {
    const percent = written.find((each) => each.unit === "%");
    if (!percent) return [];
    return [{ code: "percent_divided", params: { ...percent.first, values: percent.count } }];
  }
  const doubts: Doubt[] = [];
  const others = written.filter((each) => !suitsUnit(each.unit, unit));
  if (others[0]) {
    const values = others.reduce((sum, { count }) => sum + count, 0);
    const examples = examplesOf(others);
    doubts.push({ code: "unit_differs", params: { ...others[0].first, unit, values, examples } });
  }
  if (unit === "%" && bare.count > 0) {
    doubts.push({ code: "percent_missing", params: { ...bare.first, values: bare.count } });
  }
  return doubts;
}
