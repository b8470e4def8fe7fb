import type { IntList } from "@setpack/core/internal";
import type { Names } from "../build/names.js";
import type { Context } from "../options.js";
import type { JsonCursor } from "./cursor.js";

/** The requests of JSON sets. Each is an element that its alternatives share, such as `bidder: north`. */
export class JsonRequests {
  /** The elements that stand for requests. */
  readonly elements = new Set<number>();
  private readonly names: Names;
  private readonly context: Context;
  private readonly prefix: string;

  /** @param names - Those of all elements. */
  constructor(names: Names, context: Context) {
    this.names = names;
    this.context = context;
    this.prefix = `${context.options.requestColumn}: `;
  }

  /** Reads a request, and adds it to the members of its set. */
  read(cursor: JsonCursor, members: IntList): void {
    if (cursor.takeNull()) return;
    cursor.scalar("a request as a string or a number");
    const request = cursor.text();
    if (request === "") return;
    const element = this.names.addText(this.prefix + request);
    members.push(element);
    this.elements.add(element);
  }

  noteRoles(): void {
    const { elements, prefix } = this;
    if (elements.size === 0) return;
    const labelOf = this.names.lookup();
    this.context.noteRoles?.({
      isRequest: (element) => elements.has(element),
      groupOf: (element) =>
        elements.has(element)
          ? { full: labelOf(element), short: labelOf(element).slice(prefix.length) }
          : undefined,
    });
  }
}
