/** Only what the user changed, so that an old page cannot undo what a colleague hid meanwhile. */
export function changedValues<Values extends object>(
  values: Values,
  shown: Record<string, unknown> = {},
): Partial<Values> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(shown[name]);
  return Object.fromEntries(Object.entries(values).filter(differs)) as Partial<Values>;
}
