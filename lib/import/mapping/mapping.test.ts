import { expect, test } from "vitest";
import { read } from "@/test/import/read";
import { guessMapping, newFieldFor } from "./mapping";

const LONG = "very long name ".repeat(6);

/** The fields that a second file's columns find in the dataset that a first file made. */
async function matches(first: string, second: string) {
  const columnsOf = async (header: string) => (await read(`${header}\n1.5;2.5\n`)).columns;
  const created = (await columnsOf(first)).map((column) => newFieldFor(column, {}, []));
  const fields = created.map(({ title, ...field }) => ({
    ...field,
    title: { en: title },
    required: false,
    expression: null,
  }));
  const mapping = guessMapping(await columnsOf(second), fields);
  return [0, 1].map((at) =>
    fields.findIndex(({ identifier }) => Object(mapping[at]).field === identifier),
  );
}

test.each([
  ["Share %;Share €", "share €;share %", [1, 0]],
  ["Size;Size", "SIZE;SIZE", [0, 1]],
  [`${LONG}2020;${LONG}2021`, `${LONG}2022;${LONG}2020`, [-1, 0]],
  [`${LONG}2020;${LONG}2021`, `${LONG}2022;${LONG}2023`, [-1, -1]],
  ["Цена;Вес", "Длина;Вес", [-1, 1]],
])("%s, then %s", async (first, second, places) => {
  expect(await matches(first, second)).toEqual(places);
});
