import { expect, test } from "vitest";
import { convertValue } from "./convert";
import type { Spelling } from "./parse";
import type { FieldType } from "./types";

test.each<[string, FieldType, FieldType, string, Spelling?]>([
  ["7", "string", "integer", "7"],
  ["0", "string", "integer", "0"],
  ["-0,50", "string", "decimal", "-0.50"],
  ["1 184,15", "text", "decimal", "1184.15"],
  ["1,200", "string", "decimal", "1.200", { decimal: "," }],
  ["1.000", "decimal", "integer", "1", { decimal: "," }],
  ["26. 7. 2021", "string", "date", "2021-07-26"],
  ["01/02/2020", "string", "date", "2020-01-02", { dateOrder: "mdy" }],
  ["2020-01-02", "date", "datetime", "2020-01-02T00:00:00"],
  ["2020-01-02T00:00:00", "datetime", "date", "2020-01-02"],
  ["áno", "string", "boolean", "true"],
  ["false", "boolean", "integer", "0"],
  ["1.50", "decimal", "string", "1.50"],
])("the %s of a %s becomes the %s %s", (value, from, to, converted, spelling) => {
  expect(convertValue(value, from, to, spelling)).toEqual({ value: converted });
});

test.each<[string, FieldType, FieldType, string]>([
  ["007", "string", "integer", "retype_loses_marks"],
  ["040 001", "string", "integer", "value_not_number"],
  ["+421", "string", "integer", "retype_loses_marks"],
  ["12E3", "string", "decimal", "retype_loses_marks"],
  ["5 €", "string", "decimal", "retype_loses_marks"],
  ["1,200", "string", "decimal", "value_number_ambiguous"],
  ["1.200", "string", "decimal", "value_number_ambiguous"],
  ["1.5", "decimal", "integer", "value_not_integer"],
  ["9223372036854775808", "decimal", "integer", "value_integer_range"],
  ["2", "integer", "boolean", "value_not_boolean"],
  ["1.2.49", "string", "date", "retype_short_year"],
  ["01/02/2020", "string", "date", "value_date_ambiguous"],
  ["2020-01-02T10:00:00", "datetime", "date", "value_has_time"],
  ["a\nb", "text", "string", "value_not_one_line"],
])("the %s of a %s is no %s", (value, from, to, code) => {
  expect(convertValue(value, from, to)).toMatchObject({ problem: { code } });
});
