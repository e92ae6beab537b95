/** What people, programs and failed formulas put where a number or a date is missing. */
const PLACEHOLDERS = [
  /\p{Sc}? *[-–—]{1,3} *(?:\p{Sc}|Sk|Kč|zł|Ft)?/u,
  /\.{1,3}|…|:|x|n[/.]?a\.?|nan|null|none|\\N/u,
  // A spreadsheet's errors, in any language.
  /#[\p{L}0/_ ]+[!?]|#(?:N\/[AD]|NV|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|HIÁNYZIK)|Err:5\d\d/u,
  // The empty dates of MySQL and dBase.
  /(?:0000-00-00|00\.00\.0000)(?: 00:00:00)?|\. +\./u,
];
const PLACEHOLDER = new RegExp(`^(?:${PLACEHOLDERS.map(({ source }) => source).join("|")})$`, "iu");

export function isPlaceholder(trimmed: string): boolean {
  return trimmed.length < 24 && PLACEHOLDER.test(trimmed);
}
