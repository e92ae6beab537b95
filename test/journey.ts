import { expect } from "vitest";
import type { Outcome } from "./portal";

const TOWNS =
  "code,name,area\n007,Želechovice nad Dřevnicí,16.03\n008,Chlumec,12.88\n009,Hradec,5.10\n";

/** Publishes a file on a running portal, then finds, sorts and shows its records. */
export async function expectWorkingPortal(
  url: string,
  command: (args: string[], input: string) => Promise<Outcome>,
) {
  const loaded = await command(["load", "-", "--dataset=towns", "--publish"], TOWNS);
  expect(loaded.code, loaded.stderr).toBe(0);
  const read = async (path: string) => {
    const response = await fetch(url + path);
    expect(response.status, path).toBe(200);
    return response.text();
  };
  const page = await read("/sk/search?q=zelechovice");
  expect(page).toContain("nad Dřevnicí");
  for (const [asset] of page.matchAll(/\/_next\/static\/[\w./~-]+/g)) await read(asset);
  await read("/en/login");
  const { data } = JSON.parse(await read("/api/v1/datasets/towns/records?sort=area"));
  expect(data.map(({ code }) => code)).toEqual(["009", "008", "007"]);
  expect(await read("/api/v1/datasets/towns/export.csv")).toContain("008,Chlumec,12.88");
}
