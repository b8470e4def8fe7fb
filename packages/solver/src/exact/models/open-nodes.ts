import type { SavedBasis } from "../../bounds/simplex/basis.js";
import type { Branch } from "./branching.js";

/** A node of a tree: its parent, and one answer to a branch. */
export interface TreeNode {
  readonly parent: TreeNode | null;
  readonly branch: Branch | null;
  readonly side: number;
  readonly depth: number;
  /** A true bound, at first the parent's. */
  bound: number;
  /** What reduced costs have settled here: sets that are taken, and complements of those that are banned. */
  fixed?: Int32Array;
  /** The parent's, while the node waits. */
  basis?: SavedBasis;
}

/** The nodes that wait, the one of the highest bound first. */
export class OpenNodes {
  private readonly heap: TreeNode[] = [];

  get size(): number {
    return this.heap.length;
  }

  get bound(): number {
    return this.heap[0]?.bound ?? -Infinity;
  }

  push(node: TreeNode): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound < node.bound; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  pop(): TreeNode | undefined {
    const { heap } = this;
    const [top] = heap;
    const last = heap.pop();
    if (!last || heap.length === 0) return top;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].bound > heap[child].bound) child++;
      if (heap[child].bound <= last.bound) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return top;
  }
}
