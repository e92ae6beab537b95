import { expect, test } from "vitest";
import { Refusal } from "@/lib/base/errors/refusal";
import { apiFailureOf } from "./failure";
import { refusedFileResponse } from "./refusal-page";

const BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
const FILE = "http://localhost/api/v1/datasets/fees/export.xlsx?q=%3Cb%3E&amount.gt=5";
const TOO_MANY = new Refusal("too_large", "sheet_too_many_rows", { count: 2_000_000, max: 10 });

function refuse(refusal: Refusal, headers: Record<string, string>, url = FILE): Response {
  return refusedFileResponse(new Request(url, { headers }), apiFailureOf(refusal));
}

test.each<Record<string, string>>([
  {},
  { accept: "*/*" },
  { accept: "text/html, image/gif, image/jpeg, */*; q=.2" },
  { accept: BROWSER, authorization: "Bearer key" },
])("a program that sends %j keeps its problem document", async (headers) => {
  expect(await refuse(TOO_MANY, headers).json()).toMatchObject({ code: "sheet_too_many_rows" });
});

test("a page has the language of the one that linked to the file, else the browser's", async () => {
  const headers = { accept: BROWSER, "accept-language": "de-DE,sk;q=0.8,en;q=0.5" };
  expect(await refuse(TOO_MANY, headers).text()).toContain('<html lang="sk">');
  const linked = refuse(TOO_MANY, { ...headers, referer: "http://localhost/en/datasets/fees" });
  expect(linked.status).toBe(413);
  expect(await linked.text()).toContain('href="/en/datasets/fees?q=%3Cb%3E&#38;amount.gt=5"');
});

test("a busy portal offers another try, and markup in a cause stays text", async () => {
  const busy = new Refusal("unavailable", "downloads_busy", { max: 12, seconds: 30 });
  const response = refuse(busy, { accept: BROWSER });
  expect(response.headers.get("retry-after")).toBe("30");
  expect(await response.text()).toContain('<a href="">Try again</a>');
  const unknown = new Refusal("bad_argument", "unknown_field", { field: "<b>" });
  expect(await refuse(unknown, { accept: BROWSER }).text()).toContain("&#60;b&#62;");
});
