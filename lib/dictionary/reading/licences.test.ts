import { expect, test } from "vitest";
import { findLicence, LICENCES } from "./licences";

test.each(LICENCES)("$id is found by its id, title and address", (licence) => {
  const spellings = [licence.id, licence.title.toLowerCase(), licence.url.replace("https", "http")];
  expect(spellings.map(findLicence)).toEqual([licence, licence, licence]);
});

test.each(["", "CC BY", "CC BY 3.0", "CC BY 4.0, except the photographs"])(
  "%j is no known licence",
  (text) => expect(findLicence(text)).toBeUndefined(),
);
