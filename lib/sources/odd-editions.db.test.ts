import { expect, test } from "vitest";
import { useDatabase } from "@/test/database";
import { ended, firm, firms, HEADER, REGISTER, rowsOf, usePublisher } from "@/test/sources";

useDatabase();
const { server, register, offer } = usePublisher();

let count = 0;
async function newRegister(first = REGISTER) {
  const dataset = `firms_${++count}`;
  await register(dataset, first);
  return dataset;
}

const everyRow = (change: (line: string) => string) => HEADER + firms(1, 10).replace(/.+/g, change);
const amounts = (value: string) => everyRow((line) => line.replace(/\d+\.50/, value));

test.each([
  ["every amount is #REF!", amounts("#REF!"), "edition_column_emptied"],
  ["every amount is empty", amounts(""), "edition_column_emptied"],
  ["every row has two cells", everyRow((line) => line.split(",", 2).join()), "edition_rows_short"],
  ["it ends inside a row", `${HEADER}${firms(1, 8)}K-9,Firm 9,90`, "edition_cut_off"],
  ["it ends inside its last value", REGISTER.slice(0, -3), "edition_cut_off"],
  ["it ends after half of its rows", HEADER + firms(1, 5), "edition_many_missing"],
  [
    "a row looks like a second table",
    `${HEADER}${firms(1, 8)}\nK-X,Pending,tbd,tbd,Nitra\n${firms(9, 10)}`,
    "edition_rows_left_out",
  ],
  ["the keys lose their hyphen", REGISTER.replaceAll("K-", "K"), "edition_keys_respelt"],
  ["one key gains a zero", REGISTER.replace("K-3", "k-03"), "edition_keys_respelt"],
  ["the keys are other ones", REGISTER.replaceAll("K-", "SK/2025/"), "edition_keys_respelt"],
  ["every amount is in cents", REGISTER.replaceAll(".50", "50"), "edition_many_updated"],
  ["it has four times the rows", HEADER + firms(1, 40), "edition_many_created"],
  ["a value does not fit", REGISTER.replace("300.50", "lots"), "rows_invalid"],
  ["one amount is a mark", REGISTER.replace("300.50", "#DIV/0!"), "placeholder_emptied"],
  [
    "the new rows have no amounts",
    REGISTER + firms(11, 16).replace(/\d+\.50/g, ""),
    "edition_column_empty_in_new",
  ],
])("an edition is held, and changes nothing, when %s", async (_, file, reason) => {
  const dataset = await newRegister();
  const reasons = await offer(dataset, file);
  expect(await rowsOf(dataset)).toBe(firms(1, 10));
  expect(reasons).toContain(reason);
});

test("a record whose row is rejected still counts among the records", async () => {
  const dataset = await newRegister();
  await offer(dataset, HEADER + firms(1, 7).replace("400.50", "lots"));
  const [first] = (await ended(dataset)).held?.reasons ?? [];
  expect(first).toEqual({ code: "edition_many_missing", params: { count: 3, total: 10 } });
});

test("respelt keys do not double a dataset that keeps its missing records", async () => {
  await register("kept", REGISTER, { suspendMissing: false });
  const reasons = await offer("kept", REGISTER.replaceAll("K-", "K"));
  expect(await rowsOf("kept")).toBe(firms(1, 10));
  expect(reasons).toContain("edition_keys_respelt");
});

test("a body that ends with its connection is held, unless it is the file from before", async () => {
  const dataset = await newRegister();
  const hangsUpAfter = (body: string) => {
    server().answer = ({ socket }) => socket.end(`HTTP/1.1 200 OK\r\nETag: "whole"\r\n\r\n${body}`);
  };
  hangsUpAfter(REGISTER);
  expect(await offer(dataset)).toEqual([]);
  hangsUpAfter(HEADER + firms(1, 9));
  const reasons = await offer(dataset);
  expect(await rowsOf(dataset)).toBe(firms(1, 10));
  expect(reasons).toEqual(["edition_length_unknown", "edition_stops_early"]);

  // The cut file came under the whole one's ETag, which must not make the whole one look known.
  server().answer = ({ headers }, response) => {
    if (headers["if-none-match"]) response.writeHead(304).end();
    else response.end(REGISTER + firm(11));
  };
  expect(await offer(dataset)).toEqual([]);
  expect(await rowsOf(dataset)).toBe(firms(1, 11));
});

test("a chunked body is held only if it stops before the records do", async () => {
  const dataset = await newRegister();
  const inChunks = (body: string) => {
    server().answer = (_, response) => response.write(body, () => response.end());
  };
  inChunks(HEADER + firms(1, 8));
  const reasons = await offer(dataset);
  expect(await rowsOf(dataset)).toBe(firms(1, 10));
  expect(reasons).toEqual(["edition_stops_early"]);
  inChunks(HEADER + firms(1, 9));
  expect(await offer(dataset)).toEqual(["edition_stops_early"]);
  inChunks(HEADER + firms(3, 11));
  expect(await offer(dataset)).toEqual([]);
});

test("ordinary editions pass with nobody there", async () => {
  const dataset = await newRegister();
  const editions = [
    firms(1, 12),
    firms(2, 13).replace("Firm 4", "Firm Four"),
    firms(2, 13).replace("500.50", "").replace("Firm 6", "Firm Six"),
    firms(1, 15),
  ];
  for (const rows of editions) {
    expect(await offer(dataset, HEADER + rows)).toEqual([]);
    expect(await rowsOf(dataset)).toBe(rows);
  }
});

test("a publisher who never ends the last line passes, and one who stops doing so is held", async () => {
  const [never, always] = [await newRegister(), await newRegister()];
  for (const last of [11, 12]) {
    expect(await offer(never, HEADER + firms(1, last).trimEnd())).toEqual([]);
  }
  expect(await offer(always, HEADER + firms(1, 11))).toEqual([]);
  expect(await offer(always, HEADER + firms(1, 12).slice(0, -3))).toEqual(["edition_cut_off"]);
});

test("a change is measured against the source's own past", async () => {
  const dataset = await newRegister(HEADER + firms(1, 200));
  for (const last of [202, 204, 206]) {
    expect(await offer(dataset, HEADER + firms(1, last))).toEqual([]);
  }
  expect(await offer(dataset, HEADER + firms(21, 206))).toEqual(["edition_many_missing"]);
  expect(await offer(dataset, HEADER + firms(1, 260))).toEqual(["edition_many_created"]);
  expect(await offer(dataset, HEADER + firms(3, 212))).toEqual([]);
});
