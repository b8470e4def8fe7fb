import { BANNED, TAKEN } from "../../program/decisions.js";
import type { Task } from "../../budget/task.js";
import { impose } from "../../program/domain.js";
import { DROP, TAKE } from "../tree/pseudo-costs.js";
import type { Brancher } from "./branching.js";
import type { Goal } from "./goal.js";
import type { NodeRelaxation } from "./node-relaxation.js";
import { OpenNodes, type TreeNode } from "./open-nodes.js";
import { PROGRAM_TREE } from "./tuning.js";

/** Branch and bound below the present decisions of a relaxation. It plunges, and then goes on from the best bound. */
export class Tree {
  /** The share of the tree that is done, by halves. */
  progress = 0;
  private readonly open = new OpenNodes();
  /** The siblings of the present plunge, and the node to visit next on top of them. */
  private readonly stack: TreeNode[];
  /** The nodes whose decisions the domain holds, and for each how many it held before. */
  private readonly path: { node: TreeNode; decided: number }[] = [];
  private backtracks = 0;
  private readonly mostOpen: number;

  /** @param isDive - It then only looks for solutions: depth first, and where the relaxation leans most. */
  constructor(
    private readonly relaxation: NodeRelaxation,
    private readonly brancher: Brancher,
    private readonly goal: Goal,
    private readonly isDive: boolean,
  ) {
    const { setCount, elementCount } = relaxation.simplex.program;
    this.stack = [{ parent: null, branch: null, side: TAKE, depth: 0, bound: Infinity }];
    this.mostOpen = isDive ? -1 : PROGRAM_TREE.mostBytes / (600 + 8 * elementCount + setCount / 2);
  }

  get isDone(): boolean {
    return this.stack.length === 0;
  }

  /** Visits one node. */
  *step(): Task {
    const { relaxation, goal, stack } = this;
    const node = stack.pop() as TreeNode;
    if (node.bound >= goal.target() && this.enter(node) && (yield* this.bound(node)))
      return yield* this.split(node);
    this.progress += 2 ** -node.depth;
    yield 50 + relaxation.domain.takeSteps();
    this.backtrack();
  }

  /** Takes back all its decisions. */
  leave(): void {
    if (this.path.length > 0) this.relaxation.domain.undo(this.path[0].decided);
    this.path.length = 0;
  }

  private *bound(node: TreeNode): Task<boolean> {
    const { relaxation } = this;
    if (node.basis) relaxation.simplex.basis.restore(node.basis);
    node.basis = undefined;
    const isOpen = yield* relaxation.solve();
    const reached = Math.max(this.goal.target() - 1, relaxation.bound.value);
    if (node.branch && !this.isDive && (isOpen || relaxation.simplex.value < this.goal.target()))
      this.brancher.learn(node.branch, node.side, node.bound - reached);
    if (!isOpen) return false;
    node.bound = Math.min(node.bound, relaxation.bound.value);
    node.fixed = Int32Array.from(relaxation.fixByReducedCosts());
    if (!relaxation.domain.propagate()) return false;
    return relaxation.domain.decided < relaxation.program.setCount || (yield* relaxation.solve());
  }

  private *split(parent: TreeNode): Task {
    const { brancher, stack } = this;
    const { depth, bound } = parent;
    const branch = this.isDive ? brancher.likeliest() : yield* brancher.strongest(depth);
    const [later, sooner] = this.isDive || branch.share >= 1 / 3 ? [DROP, TAKE] : [TAKE, DROP];
    const basis = this.relaxation.simplex.basis.save();
    stack.push({ parent, branch, side: later, depth: depth + 1, bound, basis });
    stack.push({ parent, branch, side: sooner, depth: depth + 1, bound });
  }

  /** Leaves the next node on the stack, if there is one. */
  private backtrack(): void {
    const { open, stack, goal } = this;
    const { share, nodes } = PROGRAM_TREE.plunge;
    const bound = stack.reduce((highest, node) => Math.max(highest, node.bound), open.bound);
    if (!this.isDive) goal.tighten(bound);
    const sibling = stack.at(-1);
    const isGood = sibling && sibling.bound >= bound - share * (bound - goal.target());
    if (sibling && (open.size > this.mostOpen || (isGood && ++this.backtracks < nodes))) return;
    for (const node of stack.splice(0)) open.push(node);
    this.backtracks = 0;
    if (open.bound >= goal.target()) stack.push(open.pop() as TreeNode);
  }

  /** Gives the domain the decisions of a node. False if they contradict each other. */
  private enter(node: TreeNode): boolean {
    const { path } = this;
    const { domain } = this.relaxation;
    const missing: TreeNode[] = [];
    for (let above: TreeNode | null = node; above && path[above.depth]?.node !== above; above = above.parent)
      missing.push(above);
    const [left] = path.splice(node.depth + 1 - missing.length);
    if (left) domain.undo(left.decided);
    let holds = true;
    for (const next of missing.reverse()) {
      path.push({ node: next, decided: domain.decided });
      if (next.branch) holds = this.brancher.apply(next.branch, next.side) && holds;
      for (const set of next.fixed ?? [])
        holds = impose(domain, set < 0 ? ~set : set, set < 0 ? BANNED : TAKEN) && holds;
      if (!domain.propagate() || !holds) {
        domain.undo((path.pop() as { decided: number }).decided);
        return false;
      }
    }
    return true;
  }
}
