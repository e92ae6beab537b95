/** The query of an address, as Next.js hands it to a page. */
export type PageParameters = Record<string, string | string[] | undefined>;

export function searchParamsOf(given: PageParameters): URLSearchParams {
  return new URLSearchParams(
    Object.entries(given).flatMap(([name, values = []]) =>
      [values].flat().map((value) => [name, value]),
    ),
  );
}
