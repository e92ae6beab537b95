import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import jsonld from "jsonld";
import { Parser, type Quad, Store } from "n3";
import SHACLValidator from "rdf-validate-shacl";
import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, test } from "vitest";
import { EXTENSIONS } from "@/lib/export/formats";
import { AWKWARD, makeHarvestedDatasets } from "@/test/harvest";
import { makeCaller } from "@/test/rights/callers";
import { useServedPortal } from "@/test/served-portal";

const portal = useServedPortal();
beforeAll(makeHarvestedDatasets);

/** A folder with the standards' own files, which are not ours to ship. */
const STANDARDS = process.env.DATACAMP_TEST_STANDARDS;
const standard = (name: string) => readFileSync(join(String(STANDARDS), name), "utf8");

const PUBLISHED = ["contracts", "bare", "custom", "linked"];
const EU = "http://publications.europa.eu/resource/authority";

async function get(path: string, headers?: HeadersInit) {
  const response = await fetch(portal.url + path, { headers });
  expect(response.status, path).toBe(200);
  return response.text();
}

async function catalogue(extension: "ttl" | "jsonld", headers?: HeadersInit) {
  const text = await get(`/catalog.${extension}`, headers);
  const format = "application/n-quads";
  const triples = extension === "ttl" ? text : await jsonld.toRDF(JSON.parse(text), { format });
  return new Store(new Parser().parse(String(triples)));
}

describe("DCAT-AP", () => {
  test("both syntaxes say the same, and no more for a super-user", async () => {
    const named = ({ subject, predicate, object }: Quad) =>
      [subject, predicate, object].map((term) => term.id.replace(/^_:.*/, "_")).join(" ");
    const statements = (store: Store) =>
      [...new Set(store.getQuads(null, null, null, null).map(named))].sort();
    const { key } = await makeCaller("super_user");
    const turtle = await catalogue("ttl", { authorization: `Bearer ${key}` });
    expect(statements(turtle)).toEqual(statements(await catalogue("jsonld")));
    expect(turtle.getObjects(null, "http://www.w3.org/ns/dcat#dataset", null)).toHaveLength(4);
  });

  test("a dataset has its texts and the EU's terms, and each download answers", async () => {
    const store = await catalogue("ttl");
    const of = (part: string, property: string) =>
      store
        .getQuads(`${portal.url}/datasets/contracts#${part}`, null, null, null)
        .filter(({ predicate }) => predicate.value.endsWith(property))
        .map(({ object }) => object.id);
    expect(of("dataset", "title")).toEqual(['"Public contracts"@en', '"Verejné zmluvy"@sk']);
    expect(of("dataset", "description")).toContain(`"Who paid whom. ${AWKWARD}"@en`);
    expect(of("dataset", "keyword")).toContain('"tenders"');
    expect(of("dataset", "accrualPeriodicity")).toEqual([`${EU}/frequency/IRREG`]);
    expect(of("dataset", "language")).toEqual([`${EU}/language/SLK`]);
    expect(of("xlsx", "format")).toEqual([`${EU}/file-type/XLSX`]);
    for (const extension of EXTENSIONS) {
      expect(of(extension, "license")).toEqual([`${EU}/licence/CC_BY_4_0`]);
      const { headers } = await fetch(String(of(extension, "downloadURL")), { method: "HEAD" });
      expect(of(extension, "mediaType")[0]).toContain(headers.get("content-type")?.split(";")[0]);
    }
  });

  test.runIf(STANDARDS).each(["ttl", "jsonld"] as const)("%s fits the shapes", async (syntax) => {
    const shapes = new Store(new Parser().parse(standard("dcat-ap-3.0.1-shacl.ttl")));
    const validator = new SHACLValidator(shapes);
    const store = await catalogue(syntax);
    const { results } = await validator.validate(store);
    expect(results.map(({ focusNode, path }) => `${focusNode?.value} ${path?.value}`)).toEqual([]);
    store.removeQuads(store.getQuads(null, "http://purl.org/dc/terms/description", null, null));
    expect((await new SHACLValidator(shapes).validate(store)).conforms).toBe(false);
  });
});

describe("search engines", () => {
  async function markup(path: string) {
    const [, json = ""] =
      /<script type="application\/ld\+json">(.*?)<\/script>/s.exec(await get(path)) ?? [];
    return JSON.parse(json);
  }

  test("a dataset's page has schema.org markup", async () => {
    expect(await markup("/en/datasets/contracts")).toMatchObject({
      "@type": "Dataset",
      name: "Public contracts",
      description: expect.stringContaining(AWKWARD),
      license: "https://creativecommons.org/licenses/by/4.0/",
      distribution: EXTENSIONS.map((extension) => ({
        contentUrl: `${portal.url}/api/v1/datasets/contracts/export.${extension}`,
      })),
    });
  });

  test.each(["/en/datasets/bare", "/sk/datasets/bare", "/sk/datasets/contracts"])(
    "the description on %s has 50 to 5,000 characters",
    async (path) => expect((await markup(path)).description).toMatch(/^.{50,5000}$/s),
  );

  test("the sitemap lists the published datasets in each language", async () => {
    const xml = await get("/sitemap.xml");
    new SaxesParser({ xmlns: true }).write(xml).close();
    const paths = ["", "/datasets", ...PUBLISHED.map((name) => `/datasets/${name}`)];
    const listed = xml.match(/(?<=<loc>)[^<]+/g);
    expect(listed).toEqual(
      expect.arrayContaining(
        paths.flatMap((path) => [`${portal.url}/en${path}`, `${portal.url}/sk${path}`]),
      ),
    );
    expect(xml).not.toContain("draft");
  });

  test("robots.txt names the sitemap and bars every query", async () => {
    expect((await get("/robots.txt")).split("\n")).toEqual(
      expect.arrayContaining(["Disallow: /*?", `Sitemap: ${portal.url}/sitemap.xml`]),
    );
  });
});

describe("Data Package", () => {
  const pathOf = (dataset: string) => `/api/v1/datasets/${dataset}/datapackage.json`;

  test("the datapackage library reads the rows with their types", async () => {
    const { Package } = createRequire(import.meta.url)("datapackage");
    const loaded = await Package.load(portal.url + pathOf("contracts"), { strict: true });
    const rows = await loaded.getResource("contracts").read({ keyed: true });
    expect(rows).toHaveLength(3);
    expect(rows[0]).toEqual({
      _record_id: 1,
      town: "Košice",
      amount: 10.5,
      bids: 3,
      signed: new Date(2020, 0, 31),
      entered: new Date(2020, 1, 1, 8, 30),
      paid: true,
    });
    expect(rows[1]).toMatchObject({ town: "=Žilina", signed: null, paid: false });
  });

  test.runIf(STANDARDS).each(PUBLISHED)("%s fits the 2.0 profile", async (dataset) => {
    const ajv = addFormats(new Ajv({ strict: false, formats: { textarea: true }, logger: false }));
    ajv.validate(
      JSON.parse(standard("datapackage-2.0.json")),
      JSON.parse(await get(pathOf(dataset))),
    );
    expect(ajv.errors).toBeNull();
  });
});
