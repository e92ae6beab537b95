import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { ColumnSurvey } from "@/lib/model/values/column/survey";
import { mixedUnits, unitDoubts, unitsOf } from "@/lib/model/values/column/units";
import { unitOfField } from "@/lib/model/values/units";
import type { ImportPlan } from "../mapping/plan";
import type { Row } from "../read/grid";
import { type Warning, warning } from "../read/settings";

/**
 * Checks the units of a part's numbers while it is stored, because its plan saw only the first
 * rows.
 */
export class UnitCheck {
  private readonly columns: { index: number; field: Field; survey: ColumnSurvey }[];

  constructor(plan: ImportPlan, fields: readonly Field[]) {
    this.columns = plan.columns.flatMap(({ index, field: name, type }) => {
      const field = fields.find(({ identifier }) => identifier === name);
      // A program sends stored values, as a download has them: 1.5 in a percentage field does mean
      // 150%.
      return field && fieldType(type).isQuantity
        ? { index, field, survey: new ColumnSurvey(true) }
        : [];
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
