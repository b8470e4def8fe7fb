// The only module that loads graphology, so that a bundle without these two functions is without it.
import { InputError, type Problem } from "@setpack/core";
import { checkNumber, plainInstance, quote } from "@setpack/core/internal";
import { UndirectedGraph } from "graphology";
import type { Adjacency } from "../adjacency.js";
import { conflictGraph } from "../conflicts.js";
import type { KeyedGraph } from "./read.js";

/** graphology takes a few hundred bytes for each edge, so this is about a gigabyte. */
const DEFAULT_MAX_EDGES = 4_000_000;

/** When to refuse a conflict graph in graphology's form. */
export interface ConflictGraphologyOptions {
  /** The most edges that it may have. The default is 4 million. */
  readonly maxEdges?: number;
}

/**
 * Copies a graph into graphology, with a `weight` on each node. Keys default to the numbers of the vertices, and
 * weights to 1.
 *
 * @throws `InputError` for a repeated key, or unless there is one key and one weight for each vertex.
 * @example
 * ```ts
 * import { createGraph, toGraphology } from "@setpack/graph";
 *
 * toGraphology(createGraph({ vertexCount: 3, from: [0], to: [2] })).neighbors("0"); // ["2"]
 * ```
 */
export function toGraphology(graph: Adjacency & Partial<KeyedGraph>): UndirectedGraph<{ weight: number }> {
  const { offsets, neighbors, weights } = graph;
  const order = offsets.length - 1;
  const keys = graph.keys ?? Array.from({ length: order }, (_, vertex) => String(vertex));
  for (const [name, list] of Object.entries({ keys, weights })) {
    if (list && list.length !== order) throw new InputError(`expected ${order} ${name}, got ${list.length}`);
  }
  const copy = new UndirectedGraph<{ weight: number }>({ allowSelfLoops: false });
  keys.forEach((key, vertex) => {
    if (copy.hasNode(key)) throw new InputError(`two nodes would have the key ${quote(key)}`);
    copy.addNode(key, { weight: weights?.[vertex] ?? 1 });
  });
  const isInherited = keys.map((key) => key in Object.prototype);
  for (let vertex = 0; vertex < order; vertex++) {
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const other = neighbors[at];
      if (vertex >= other) continue;
      if (isInherited[vertex]) makeRoomForNeighbor(copy, keys[other], keys[vertex]);
      if (isInherited[other]) makeRoomForNeighbor(copy, keys[vertex], keys[other]);
      // graphology's own `copy` and `import` stumble only over an inherited name that is the target.
      if (isInherited[other]) copy.addEdge(keys[other], keys[vertex]);
      else copy.addEdge(keys[vertex], keys[other]);
    }
  }
  return copy;
}

/**
 * graphology indexes a node's edges in a plain object, where a key such as `constructor` looks taken and `__proto__`
 * cannot be assigned. An own property hides the inherited one. No public method reaches that object.
 */
function makeRoomForNeighbor(graph: UndirectedGraph, node: string, neighbor: string): void {
  const { _nodes: nodes } = graph as unknown as { _nodes: Map<string, { undirected: object }> };
  const vacant = { value: undefined, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(nodes.get(node)?.undirected, neighbor, vacant);
}

/**
 * The conflict graph as a graphology graph: a node for each set, with its id as text for a key and its `weight`.
 *
 * @throws `InputError` if it has more than `maxEdges` edges, or if two ids are the same as text.
 * @example
 * ```ts
 * import { conflictGraphology } from "@setpack/graph";
 *
 * const graph = conflictGraphology([
 *   { id: "ada", weight: 9, elements: ["mon", "tue"] },
 *   { id: "bo", weight: 5, elements: ["mon"] },
 * ]);
 * graph.neighbors("ada"); // ["bo"]
 * ```
 */
export function conflictGraphology<Id>(
  problem: Problem<Id>,
  { maxEdges = DEFAULT_MAX_EDGES }: ConflictGraphologyOptions = {},
): UndirectedGraph<{ weight: number }> {
  checkNumber("maxEdges", maxEdges, { min: 0 });
  const instance = plainInstance(problem, "a conflict graph");
  const graph = conflictGraph(instance, { maxBytes: 8 * maxEdges + 4 * (instance.setCount + 1) });
  if (!graph)
    throw new InputError(`the conflict graph has more than ${maxEdges} edges: raise maxEdges to build it`);
  const keys = Array.from(instance.weights, (_, set) => String(instance.idOf(set)));
  return toGraphology({ ...graph, keys, weights: instance.weights });
}
