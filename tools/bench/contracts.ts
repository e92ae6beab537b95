// Made-up public contracts. The same count gives the same rows on every machine.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { stringify } from "csv-stringify";

export const COLUMNS: readonly string[] =
  "contract_no buyer supplier supplier_id subject city procedure amount bids signed_on".split(" ");

function randomFrom(seed: number) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return {
    next,
    state: () => state,
    below: (bound: number) => Math.floor(next() * bound),
    pick: <Item>(list: readonly Item[]) => list[Math.floor(next() * list.length)] as Item,
    // Word and company frequencies in real registers fall off roughly as 1/rank.
    pickSkewed: <Item>(list: readonly Item[]) =>
      list[Math.floor(list.length ** next()) - 1] as Item,
  };
}

const SYLLABLES = (
  "ba be bo bra če či da de do dra fa ga ha ho chy ja ka ko kra ľa le li lo ma me mi mo na ne " +
  "no ňa pa pe po pra ra re ro sa se sta ša ši ta te to tra ťa va ve vo za zá že ži"
).split(" ");
const COMMON_WORDS = (
  "dodávka služby oprava nákup rekonštrukcia údržba cesty školy budovy systém energie " +
  "vozidiel potravín mosta nemocnice kanalizácie softvér licencie verejné osvetlenie"
).split(" ");
const CITIES = (
  "Bratislava,Košice,Prešov,Žilina,Nitra,Banská Bystrica,Trnava,Trenčín,Martin,Poprad," +
  "Zvolen,Považská Bystrica,Michalovce,Nové Zámky,Komárno,Levice,Humenné,Bardejov,Piešťany,Šaľa"
).split(",");
const PROCEDURES = ["open", "restricted", "negotiated", "direct award", "e-auction"];

const names = randomFrom(20100202);
const capitalise = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const madeUpWord = () =>
  Array.from({ length: 3 + names.below(2) }, () => names.pick(SYLLABLES)).join("");

/** The words of subjects, the most frequent first. */
export const WORDS: readonly string[] = [
  ...COMMON_WORDS,
  ...Array.from({ length: 50_000 }, madeUpWord),
];
const BUYERS = Array.from(
  { length: 3000 },
  () =>
    `${names.pick(["Obec", "Mesto", "Úrad", "Nemocnica", "Gymnázium"])} ${capitalise(madeUpWord())}`,
);
const SUPPLIERS = Array.from({ length: 60_000 }, () => ({
  name:
    capitalise(madeUpWord()) +
    names.pick(["", "", "", "tech", "stav", "trans"]) +
    names.pick([" s.r.o.", ", a.s."]),
  id: String(names.below(5e7)).padStart(8, "0"),
}));

export function* contracts(count: number): Generator<string[]> {
  const { next, below, pick, pickSkewed } = randomFrom(names.state());
  for (let number = 1; number <= count; number++) {
    const supplier = pickSkewed(SUPPLIERS);
    const subject = Array.from({ length: 4 + below(7) }, () => pickSkewed(WORDS));
    const signedOn = new Date(Date.UTC(2010, 0, 1 + below(5844)));
    yield [
      `Z-${String(number).padStart(8, "0")}`,
      pickSkewed(BUYERS),
      supplier.name,
      supplier.id,
      capitalise(subject.join(" ")),
      pickSkewed(CITIES),
      pick(PROCEDURES),
      next() < 0.02 ? "" : (10 ** (2 + next() * 5)).toFixed(2),
      String(1 + below(9)),
      signedOn.toISOString().slice(0, 10),
    ];
  }
}

export function writeContracts(file: string, rows: Iterable<string[]>): Promise<void> {
  return pipeline(
    rows,
    stringify({ header: true, columns: [...COLUMNS] }),
    createWriteStream(file),
  );
}
