// The worker's side. It holds copies of the store's incumbents, runs slices on them, and passes on every change.
import { Budget } from "@setpack/core/internal";
import type { Method } from "../method/method.js";
import { Runner } from "../method/runner.js";
import { overrideTuning } from "../schedule/overrides.js";
import type { Finding, Prices } from "../store/findings.js";
import type { Incumbent } from "../store/incumbent.js";
import { createIncumbent } from "../store/model-incumbent.js";
import { reasonOf } from "../store/reason.js";
import type { Order, Report, Setup, SliceOrder } from "./messages.js";
import type { Parent } from "./platform/platform.js";
import { shareNow } from "./share.js";

/** Carries out the orders of a parent, with the methods that `load` gives. */
export function serve(parent: Parent, load: () => Promise<readonly Method[]>): void {
  const send: (report: Report) => void = parent.send;
  let server: SliceServer | undefined;

  async function carryOut(order: Order): Promise<void> {
    if (order.type === "slice") return server?.run(order);
    order.overrides.forEach(overrideTuning);
    server = new SliceServer(await load(), order, send);
    send({ type: "ready" });
  }

  parent.listen((order) => {
    carryOut(order as Order).catch((error: unknown) => send({ type: "failed", reason: reasonOf(error) }));
  });
}

class SliceServer {
  private readonly runner: Runner;
  /** By whether they are of the instance as given. */
  private readonly incumbents = new Map<boolean, Incumbent>();
  private prices: Prices | null = null;
  /** False while the parent's own news is taken in. */
  private reporting = false;

  constructor(
    methods: readonly Method[],
    private readonly setup: Setup,
    private readonly send: (report: Report) => void,
  ) {
    this.runner = new Runner(methods, setup.settings, (_, finding) => this.passOn(finding));
  }

  run(order: SliceOrder): void {
    const { method, effort, rival, region, onInstance } = order;
    this.reporting = false;
    const incumbent = this.catchUp(order);
    this.reporting = true;
    const late = Math.max(0, Date.now() - order.sentAt) / 1000;
    const budget = Budget.resume({
      ...order.budget,
      secondsLeft: Math.max(0, order.budget.secondsLeft - late),
    });
    const prices = onInstance ? null : this.prices;
    this.send({
      type: "done",
      report: this.runner.run(method, incumbent, { effort, budget, prices, rival, region }),
    });
  }

  private catchUp({ onInstance, fresh, sets, bound, prices }: SliceOrder): Incumbent {
    if (fresh) {
      const copy: Incumbent = createIncumbent(fresh.system, {
        ...fresh.options,
        onChange: (change) => {
          if (!this.reporting) return;
          this.send(
            change === "packing"
              ? { type: "packing", sets: copy.sets }
              : { type: "bound", bound: copy.bound },
          );
        },
      });
      this.incumbents.set(onInstance, copy);
      if (!onInstance) this.prices = null;
    }
    const incumbent = this.incumbents.get(onInstance) as Incumbent;
    if (sets) incumbent.offer(sets);
    incumbent.tighten(bound);
    this.prices = prices ?? this.prices;
    return incumbent;
  }

  private passOn(finding: Finding): void {
    if (finding.kind === "prices") this.prices = finding;
    this.send({ type: "finding", finding: this.setup.sharesMemory ? inSharedMemory(finding) : finding });
  }
}

/** The large arrays of a new kernel go back to every worker, so they are moved to shared memory first. */
function inSharedMemory(finding: Finding): Finding {
  if (finding.kind === "scaling")
    return { ...finding, weights: shareNow({ weights: finding.weights }).weights };
  if (finding.kind === "program") return { ...finding, program: shareNow(finding.program) };
  if (finding.kind !== "kernel") return finding;
  return { ...finding, kernel: { ...finding.kernel, system: shareNow(finding.kernel.system) } };
}
