import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/db/package-root";

const inRoot = (path: string) => join(packageRoot(), path);
const MANUAL = readdirSync(inRoot("docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...MANUAL.map((name) => `docs/${name}`)];

/** The first group of each match, outside the page's blocks of code. */
function findIn(page: string, pattern: RegExp): string[] {
  const prose = readFileSync(inRoot(page), "utf8").replace(/```.*?```/gs, "");
  return [...prose.matchAll(pattern)].map(([, found = ""]) => found);
}

/** As GitHub makes them of headings. */
function anchorsOf(page: string): string[] {
  return findIn(page, /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsNowhere(page: string, link: string): boolean {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return !existsSync(inRoot(target)) || (!!anchor && !anchorsOf(target).includes(anchor));
}

test.each(PAGES)("the links, anchors and source paths of %s exist", (page) => {
  const links = findIn(page, /\]\((?!\w+:)([^)\s]+)\)/g);
  expect(links.filter((link) => leadsNowhere(page, link))).toEqual([]);
  const paths = findIn(page, /`((?:app|db|e2e|lib|messages|test|tools)\/[^`*A-Z\s]*)`/g);
  expect(paths.filter((path) => !existsSync(inRoot(path)))).toEqual([]);
});
