import { DATE_ORDERS, type DateOrder, type DecimalMark } from "../parse";
import type { Doubt } from "./doubt";
import type { ColumnSurvey } from "./survey";

/** What the user has set, and the delimiter of the CSV file that the columns come from, if any. */
export interface SpellingSettings {
  decimal?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
  delimiter?: string | undefined;
}

/** How a column's values are written, as far as that is known. */
export interface ColumnSpelling {
  decimal?: DecimalMark;
  /** An order goes with its separator: who changes `/` to `.` may change the order too. */
  dates?: { order: DateOrder; separator: string };
}

export interface Choice<Option> {
  chosen: Option;
  /** Set when the choice is a guess. */
  doubt?: Doubt | undefined;
}

/** The one option that the columns agree on. */
function unanimous<Option>(options: (Option | undefined)[]): Option | undefined {
  const named = new Set(options.filter((option) => option !== undefined));
  return named.size === 1 ? [...named][0] : undefined;
}

function likeliestMark({ needsMark }: ColumnSurvey): DecimalMark | undefined {
  const lead = needsMark["."].count - needsMark[","].count;
  return lead > 0 ? "." : lead < 0 ? "," : needsMark["."].count > 0 ? "." : undefined;
}

/** The orders that fit most of a column's dates. */
function possibleOrders({ notInOrder, separators }: ColumnSurvey): DateOrder[] {
  const fewest = Math.min(...DATE_ORDERS.map((order) => notInOrder[order].count));
  const orders = DATE_ORDERS.filter((order) => notInOrder[order].count === fewest);
  // A short year comes first only with hyphens, or where nothing else fits.
  return orders.length > 1 && !separators.has("-") ? orders.filter((o) => o !== "ymd") : orders;
}

const mostlyHolds = (survey: ColumnSurvey, kind: "numbers" | "dates"): boolean =>
  survey[kind].count > survey.words.count * 10;

/** Decides each column's decimal mark and date order, helped by the file's other columns. */
export class FileSpelling {
  /** What the settings or the file as a whole say. */
  readonly decimal: DecimalMark | undefined;
  readonly dateOrder: DateOrder | undefined;
  private readonly likelyMark: DecimalMark;

  constructor(
    surveys: ColumnSurvey[],
    private readonly settings: SpellingSettings,
  ) {
    const numbers = surveys.filter(
      (survey) => mostlyHolds(survey, "numbers") && !survey.codes.count,
    );
    const dates = surveys.filter((survey) => mostlyHolds(survey, "dates"));
    this.decimal = settings.decimal ?? unanimous(numbers.map(likeliestMark));
    this.dateOrder =
      settings.dateOrder ?? unanimous(dates.map((it) => unanimous(possibleOrders(it))));
    const dotted = dates.some(({ separators }) => separators.has("."));
    this.likelyMark = settings.delimiter === ";" || dotted ? "," : ".";
  }

  /** `usual` is how earlier files wrote the column. It decides where the values themselves do not. */
  markOf(survey: ColumnSurvey, usual: ColumnSpelling = {}): Choice<DecimalMark> {
    const known = this.settings.decimal ?? likeliestMark(survey);
    const { eitherMark, numbers, units } = survey;
    const { count, first } = eitherMark;
    if (known || count === 0) return { chosen: known ?? this.decimal ?? "." };
    const point = first.value.includes(".");
    // A program may write decimal points in a file of any locale, but then in every value, and with no unit.
    const alwaysPoint = point && count === numbers.count && units.size === 0;
    const likely = alwaysPoint || units.has("$") || units.has("£") ? "." : this.likelyMark;
    const chosen = usual.decimal ?? this.decimal ?? likely;
    // A file with decimal commas may still have points in coordinates and codes, so a point stays in doubt.
    const isSure = usual.decimal
      ? (this.decimal ?? chosen) === chosen
      : this.decimal && (!point || chosen === likely);
    if (isSure) return { chosen };
    const params = { ...first, mark: chosen, setting: "decimal" } as const;
    return { chosen, doubt: { code: "decimal_doubt", params } };
  }

  orderOf(survey: ColumnSurvey, { dates }: ColumnSpelling = {}): Choice<DateOrder> {
    if (this.settings.dateOrder) return { chosen: this.settings.dateOrder };
    const orders = possibleOrders(survey);
    const { dateOrder } = this;
    const separator = unanimous([...survey.separators]);
    if (dates && dates.separator === separator && orders.includes(dates.order)) {
      const { order } = dates;
      const { count, first } = survey.eitherOrder;
      const isSure = orders.length === 1 || count === 0 || (dateOrder ?? order) === order;
      if (isSure) return { chosen: order };
      const params = { ...first, order, setting: "dateOrder" } as const;
      return { chosen: order, doubt: { code: "date_order_doubt", params } };
    }
    const dotted = separator === ".";
    if (dotted && orders.includes("dmy") && !survey.notInOrder.dmy.count) return { chosen: "dmy" };
    // Dates with different separators may come from different sources, each with its own order.
    const oneSource = survey.separators.size <= 1;
    if (oneSource && dateOrder && orders.includes(dateOrder)) return { chosen: dateOrder };
    const [chosen = "dmy"] = orders;
    const yearFirst = orders.includes("ymd") && survey.separators.size > 0;
    const { count, first } = yearFirst ? survey.shortYears : survey.eitherOrder;
    if ((oneSource && orders.length === 1) || count === 0) return { chosen };
    const params = { ...first, order: chosen, setting: "dateOrder" } as const;
    return { chosen, doubt: { code: "date_order_doubt", params } };
  }
}
