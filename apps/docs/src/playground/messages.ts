// What the page and its worker say to each other.
import type { Progress, Sense } from "@setpack/core";
import type { ReadOptions } from "@setpack/formats";
import type { RandomOptions, TightCycleOptions } from "@setpack/generators";
import type { ModelAsyncResult } from "@setpack/solver";
import type { Walks } from "./walk/types.js";

/** Where an instance comes from. */
export type Source =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "file"; readonly file: File }
  | { readonly kind: "random"; readonly options: RandomOptions }
  | { readonly kind: "tight-cycle"; readonly options: TightCycleOptions };

export interface Job {
  readonly source: Source;
  readonly reading: ReadOptions;
  /** A table of the limits of single elements. */
  readonly limits: File | null;
  readonly timeLimit: number;
}

/** A set with its id and elements as text. */
export interface ShownSet {
  readonly id: string;
  readonly weight: number;
  readonly elements: string[];
}

export interface Shape {
  readonly sets: number;
  readonly elements: number;
  /** Null for a plain packing. */
  readonly sense: Sense | null;
  /** How the file was read. Null for a generated instance. */
  readonly summary: string | null;
}

type Figures<Result> = Result extends unknown ? Omit<Result, "selected" | "closest"> : never;

/** A result cut down to what a page can show. Without a solution, its sets are those of the closest attempt. */
export type Answer = Figures<ModelAsyncResult> & {
  readonly chosenCount: number;
  readonly heaviest: ShownSet[];
  /** The first elements that could not be served. */
  readonly unmet: string[];
  /** Without a solution there is only JSON, since an empty table would pass for one. */
  readonly files: { readonly csv?: Blob; readonly json: Blob };
};

export type Request = { readonly kind: "solve"; readonly job: Job } | { readonly kind: "stop" };

export type Reply =
  | { readonly kind: "read"; readonly shape: Shape; readonly walks: Walks | null }
  | { readonly kind: "warning"; readonly text: string }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "answer"; readonly answer: Answer }
  | { readonly kind: "failure"; readonly text: string };
