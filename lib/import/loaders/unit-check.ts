import type { Field } from "@/lib/model/dataset";
import { ColumnSurvey } from "@/lib/model/values/column/survey";
import { mixedUnits, unitDoubts, unitsOf } from "@/lib/model/values/column/units";
import { isNumber } from "@/lib/model/values/types";
import { unitOfField } from "@/lib/model/values/units";
import type { ImportPlan } from "../mapping/plan";
import type { Row } from "../read/grid";
import { type Warning, warning } from "../read/settings";

/** A part is planned from its start alone, so the units of its numbers are checked as it is stored. */
export class UnitCheck {
  private readonly columns: { index: number; field: Field; survey: ColumnSurvey }[];

  constructor(plan: ImportPlan, fields: readonly Field[]) {
    this.columns = plan.columns.flatMap(({ index, field: name, type }) => {
      const field = fields.find(({ identifier }) => identifier === name);
      // Like a download, a program sends stored values: its 1.5 does mean 150%.
      return field && isNumber(type) ? { index, field, survey: new ColumnSurvey(true) } : [];
    });
  }

  add(records: Row[]): void {
    for (const { cells, line, units } of records) {
      for (const { index, survey } of this.columns) {
        survey.add(cells[index] ?? "", line, units?.[index]);
      }
    }
  }

  warnings(): Warning[] {
    return this.columns.flatMap(({ field, survey }) =>
      [
        ...unitDoubts(unitsOf(survey), field),
        ...(unitOfField(field) ? [] : mixedUnits(survey)),
      ].map(({ code, params }) =>
        warning(code, { ...params, columns: field.identifier, count: 1 }),
      ),
    );
  }
}
