import { type FieldType, FORMATS, type Format, isNumber, isTemporal, isText } from "./types";

/** Text can hold anything, so it takes every format, and a value that does not suit is shown as stored. */
export function suitsType(format: Format, type: FieldType): boolean {
  if (isText(type)) return true;
  switch (format) {
    case "default":
    case "text":
      return true;
    case "number":
    case "currency":
    case "percentage":
    case "bytes":
      return isNumber(type);
    case "date":
      return isTemporal(type);
    case "flag":
      return type === "boolean" || isNumber(type);
    case "url":
    case "email":
      return false;
  }
}

export function formatsOf(type: FieldType): Format[] {
  return FORMATS.filter((format) => suitsType(format, type));
}
