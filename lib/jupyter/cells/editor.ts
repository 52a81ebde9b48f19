/** Changes a cell's text at the positions of its syntax tree, from left to right. */
import type { Parsed } from "./source.ts";

export class Editor {
  #text = "";
  #copied: number;

  constructor(private readonly parsed: Parsed) {
    this.#copied = -parsed.shift;
  }

  replace(start: number, end: number, text: string): void {
    this.#text += this.parsed.file.text.slice(this.#copied, start) + text;
    this.#copied = end;
  }

  insert(position: number, text: string): void {
    this.replace(position, position, text);
  }

  get text(): string {
    return this.#text + this.parsed.file.text.slice(this.#copied);
  }
}
