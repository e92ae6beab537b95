import { unreadable } from "../settings";
import type { Archive } from "./archive";

/** Gathers the text of a string's runs, without their phonetic guides. */
export class RichText {
  private text = "";
  private inText = false;
  private phonetic = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
    this.inText = (name === "t" || name === "v") && !this.phonetic;
  }

  add(text: string): void {
    if (this.inText) this.text += text;
  }

  close(name: string): void {
    if (name === "rPh") this.phonetic = false;
    this.inText = false;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.includes("_x")
      ? text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
      : text;
  }
}

/** The texts that cells refer to by number, read only as far as they are asked for. */
export class SharedStrings {
  private readonly strings: string[] = [];
  private readonly parsing: AsyncGenerator<number> | undefined;

  constructor(archive: Archive, path: string | undefined) {
    const rich = new RichText();
    this.parsing = path
      ? archive.parse(path, {
          open: (name) => rich.open(name),
          text: (text) => rich.add(text),
          close: (name) => {
            rich.close(name);
            // A copy, because a slice would keep its whole piece of XML in memory.
            if (name === "si") this.strings.push(Buffer.from(rich.take()).toString());
          },
        })
      : undefined;
  }

  async reach(index: number): Promise<readonly string[]> {
    while (!(index < this.strings.length)) {
      if ((await this.parsing?.next())?.done !== false) throw unreadable("workbook_damaged");
    }
    return this.strings;
  }

  async close(): Promise<void> {
    await this.parsing?.return(0);
  }
}
