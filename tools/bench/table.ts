export interface Row {
  name: string;
  unit: string;
  /** Datacamp's, the floor's and Datasette's, as far as they were measured. */
  figures: (number | undefined)[];
}

const digits = (figure: number) => figure.toFixed(figure < 10 ? 1 : 0);

export function ratioOf({ figures: [ours, , theirs] }: Row): number | undefined {
  return ours && theirs ? ours / theirs : undefined;
}

export function printCells(...cells: (string | undefined)[]): void {
  console.log(`| ${cells.map((cell) => cell ?? "").join(" | ")} |`);
}

export function printHead(...titles: string[]): void {
  console.log();
  printCells(...titles);
  printCells(...titles.map(() => "---"));
}

export function withUnit(figure: number | undefined, unit: string): string | undefined {
  return figure ? `${digits(figure)} ${unit}` : undefined;
}

/** Prints each row in Markdown as soon as it is measured. */
export class Table {
  readonly rows: Row[] = [];

  constructor(title: string) {
    printHead(title, "Datacamp", "Floor", "Datasette", "Ours to Datasette's");
  }

  add(name: string, unit: string, ...figures: Row["figures"]): Row {
    const row = { name, unit, figures };
    const cells = [0, 1, 2].map((at) => withUnit(figures[at], unit));
    printCells(name, ...cells, ratioOf(row)?.toFixed(2));
    this.rows.push(row);
    return row;
  }
}
