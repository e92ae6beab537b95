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

const BLOCK = 1024;

/** The texts that cells refer to by number, read only as far as they are asked for. */
export class SharedStrings {
  /**
   * Blocks of strings, each as UTF-8 bytes with the strings' end offsets. Millions of JavaScript
   * strings would fill the heap.
   */
  private readonly blocks: { bytes: Buffer; ends: Uint32Array }[] = [];
  private recent: string[] = [];
  private readonly parsing: AsyncGenerator<number> | undefined;

  constructor(archive: Archive, path: string | undefined) {
    const rich = new RichText();
    this.parsing = path
      ? archive.parse(path, {
          open: (name) => rich.open(name),
          text: (text) => rich.add(text),
          close: (name) => {
            rich.close(name);
            if (name === "si") this.add(rich.take());
          },
        })
      : undefined;
  }

  private add(text: string): void {
    if (this.recent.push(text) < BLOCK) return;
    let end = 0;
    const ends = Uint32Array.from(this.recent, (each) => {
      end += Buffer.byteLength(each);
      return end;
    });
    const bytes = Buffer.alloc(end);
    for (const [at, each] of this.recent.entries()) bytes.write(each, ends[at - 1] ?? 0);
    this.blocks.push({ bytes, ends });
    this.recent = [];
  }

  /** Call `reach` with this index first. */
  at(index: number): string {
    const block = this.blocks[Math.floor(index / BLOCK)];
    const at = index % BLOCK;
    const text = block?.bytes.toString("utf8", block.ends[at - 1], block.ends[at]);
    return text ?? this.recent[at] ?? "";
  }

  async reach(index: number): Promise<void> {
    while (!(index < this.blocks.length * BLOCK + this.recent.length)) {
      if ((await this.parsing?.next())?.done !== false) throw unreadable("workbook_damaged");
    }
  }

  async close(): Promise<void> {
    await this.parsing?.return(0);
  }
}
