const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2019, 0, 1);
const DAYS = 7 * 365;

/** Random choices that are the same on every run, so that all portals get the same samples. */
export class Chance {
  constructor(private state: number) {}

  /** From 0 up to 1. The Park–Miller generator. */
  private next(): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state / 2_147_483_647;
  }

  happens(probability: number): boolean {
    return this.next() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }

  /** Earlier items come up more often, as large towns and firms do. */
  favour<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.next() ** 2 * items.length)] as Item;
  }

  /** Small sums are common and large ones rare. */
  sum(least: number, most: number): number {
    return least * (most / least) ** this.next();
  }

  /** Days of 2019 to 2025, in rising order. */
  days(count: number): string[] {
    const offsets = Array.from({ length: count }, () => this.between(0, DAYS));
    return offsets.sort((a, b) => a - b).map((offset) => dayAt(FIRST_DAY + offset * DAY));
  }
}

function dayAt(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 10);
}

export function addDays(day: string, days: number): string {
  return dayAt(Date.parse(day) + days * DAY);
}

export function digits(number: number, length: number): string {
  return String(number).padStart(length, "0");
}
