/**
 * Keeps only the values that differ from `shown`, so that saving an old page cannot undo a
 * colleague's later change, such as hiding a field.
 */
export function changedValues<Values extends object>(
  values: Values,
  shown: Record<string, unknown> = {},
): Partial<Values> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(shown[name]);
  return Object.fromEntries(Object.entries(values).filter(differs)) as Partial<Values>;
}
