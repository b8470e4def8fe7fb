/** The choice of what runs next, and the end of a run. */
export const SCHEDULER = {
  /** Methods that are left out, to measure what they are worth. */
  without: [] as string[],
  /** In this first part of the budget, whatever is on its way to a proof goes on as it would under a longer limit. */
  earlyShare: 0.55,
  /** A run that has used this share of its budget, and has room for no method, has ended by its limit. */
  nearlyAll: 0.8,
  /** A policy with at least this share has time kept for it when a long round of search is planned. */
  leastReservedShare: 0.3,
  /** A slice counts as at least so many steps, so that a method which does nothing still uses up its turn. */
  leastCharge: 100,
  /** A run without a limit has stalled after so many steps of search without a gain, and this many times those before. */
  stall: { steps: 1.5e9, factor: 2 },
  /** Searches plan to end in time. One that is late by these seconds and this part of the run is not waited for. */
  grace: { seconds: 0.03, part: 0.03 },
  /** Held back from a time limit for each entry of the instance, to take in the last packing and build the result. */
  closingSecondsPerEntry: 6e-9,
};

/**
 * The most that each stage may take of what is left of the budget, and the passes for which it needs room. A kernel of
 * at most `fewestSets` is left to `easy-components`, which solves it sooner.
 */
export const STAGES = {
  specialCases: { share: 0.8, passes: 5, fewestSets: 120 },
  /** Cliques serve the bound and the proofs. With less room, the search needs the time more, unless the run is long. */
  cliques: { share: 0.3, passes: 2000, fewestSets: 120 },
  longRunCliques: { share: 0.3, passes: 120, fewestSets: 120 },
  longRunSteps: 8e8,
  /** Reductions end sooner unless they pay. More than half, so that twice the time of a proof by them is enough. */
  reductions: { share: 0.6, passes: 60, fewestSets: 24 },
  /** Only the slow rules shrink a system of far more sets than elements. */
  wideReductions: { share: 0.6, passes: 150, fewestSets: 24 },
  /** A smaller kernel stays in the processor's cache however it is numbered. */
  renumbering: { share: 1, passes: 50, fewestSets: 10_000 },
  componentShare: 0.6,
  /** With fewer rows, a partition stays one, since its tree then beats the searches for packings. */
  fewestRowsForFallbacks: 1500,
  modelReductions: { share: 0.3, passes: 40, fewestSets: -1 },
  /** The search for the best attempt also ends after so many passes and steps. */
  closest: { share: 0.5, passes: 300, steps: 1e8 },
  /** It also ends after so many passes and steps. */
  certificate: { share: 0.1, passes: 3000, steps: 3e7 },
};

/** When the prices move. */
export const PRICES = {
  /** The opening may take this share of the budget, or so many steps. */
  opening: { share: 0.15, steps: 3e7 },
  /** Better prices spare the dynamic program on a narrow kernel many states, so there it lasts for these passes. */
  narrowPasses: 400,
  /** The most that a single stage may take. A wide system is sampled by its prices, and chains need none. */
  oneStageShare: { usual: 0.33, most: 0.6, forChains: 0.1 },
  /** A run of so many steps, some ten seconds, gives the most too, since it should end with a useful bound. */
  longRunSteps: 2e9,
  /** Chains need the time more than a bound does if a stage takes this share, and the opening is then one stage. */
  hurriedStageShare: 0.02,
  /** A stage may take this many times its estimate. */
  stageMargin: 1.4,
  laterShare: 0.1,
  /** A stage pays if it lowers the bound by this share of the gap that is left. */
  payingFall: 0.15,
  /** A stage of at most this share of the budget goes first whenever it pays, early or late. */
  cheapStageShare: 0.06,
  /** Later stages are longer than the first, and are interrupted after so many times its steps. */
  stagesPerSlice: 4,
};

/** When violated cliques are priced. */
export const CLIQUE_PRICES = {
  /** Its share until it has used this part of the budget, which must have room for so many passes: about one descent. */
  share: 0.6,
  mostPart: 0.12,
  passesNeeded: 300,
  passesPerSlice: 30,
  /** Its copy of the kernel may grow to three times this. */
  mostEntries: 5e6,
};

/** When LogImp runs. */
export const LOG_IMP = {
  /** It waits for these rounds of search, and for this many times its own effort or this share of the steps ahead. */
  after: { rounds: 3, efforts: 2, share: 0.25 },
  /** The most that it may take of what is left of the budget. */
  share: 0.06,
  /** It is not begun with room for fewer passes than the first, and is given up after the second or the steps. */
  fewestPasses: 60,
  mostPasses: 1500,
  leastSteps: 3e7,
};

/** When conflict weighting runs. */
export const WEIGHTING_TURNS = {
  /** Its steps for each one of other searches: if it has reached the best weight, is close to that, or is not. */
  shares: { level: 2.5, close: 1.5, behind: 0.1 },
  closeWithin: { sets: 1, part: 0.035 },
  /** It starts slowly, so it counts as close for so many steps. */
  stepsToJudge: 5e8,
  turn: { leastSteps: 1e7, leastPasses: 50, mostSteps: 5e7 },
};

/** When the dynamic program along a narrow kernel runs. */
export const FRONTIER_SHARE = {
  /** Its first pass ends within about a third of these passes over the kernel. */
  passesNeeded: 400,
  openingSteps: 3e7,
  /** By whether its last pass raised the weight or closed so much of the gap. */
  shares: { paying: 3, idle: 0.3 },
  payingShare: 0.1,
  longestSlice: 1e7,
};

/** When branch and bound runs. */
export const BRANCH_AND_BOUND = {
  /** If the end of its tree is in sight, if it is not, and at first, before that is known. */
  shares: { inSight: 5, outOfSight: 0.02, unknown: 0.5 },
  /** With still no estimate after so many steps, it counts as out of sight. */
  stepsToJudge: 1.2e8,
  /** Within this gap it gets a head start, as it often ends at once. */
  closeGap: 0.01,
  /** No tree closes a wider gap than this on a kernel that is too large for it, or whose packing has more sets. */
  hopelessGap: 0.02,
  mostChosenSets: 400,
  /** Estimates err on the high side, so a tree of up to so many times the steps that are left is in sight. */
  optimism: 2,
  /** Whatever the limit, a tree of more than these steps, and so many for each step so far, is out of sight. */
  reach: { steps: 2e10, perStep: 20 },
  /** Setting up a proof cannot be interrupted, and takes about this many passes. */
  leastPasses: 20,
  /** Its share is looked at again after at most so many steps. */
  longestSlice: 2e7,
};

/** When the methods on HiGHS run. */
export const HIGHS = {
  /** While a method gains, once it has ceased to, and then if the gap is so small that search has little to find. */
  shares: { gaining: 9, idle: 0.04, nearlySolved: 0.43 },
  nearlySolvedGap: 0.002,
  /** They go first for so many seconds, which is enough for many proofs. */
  openingSeconds: 0.5,
  sliceSeconds: 0.03,
  /** Cuts and a few branches are likely to close the tight gap, and nothing closes one above the widest. */
  gaps: { tight: 0.015, narrow: 0.03, widest: 0.15 },
  /** HiGHS needs about half of this to load and warm up. */
  leastSecondsLeft: 0.5,
  /** On a single core, loading stops the search, which is first given so many seconds to end the run without it. */
  searchFirstSeconds: 0.12,
  /** The search counts as idle after at least so many seconds, if its last gain came in the first half of them. */
  idleSeconds: 0.5,
  /** Seconds without a gain after which a method counts as idle. The first linear program of a large system is slow. */
  patience: {
    seconds: 1,
    perRow: 6e-4,
    rowsPerElementIfWide: 4,
    ofSecondsToLastGain: 0.25,
  },
  /** A first linear program needs room for this share of its method's patience, or more where searches go on gaining. */
  firstProgramShare: { usual: 1 / 3, local: 0.8 },
  /** A proof has gained when it has closed this share of the gap. */
  realGain: 0.1,
  /** Early in the budget, a tree of up to so many times the steps that are left is in sight. */
  earlyOptimism: 2,
};

/** The rounds of search. */
export const PORTFOLIO = {
  /** The shortest round has enough passes for a search to show its worth. Few large sets need fewer. */
  shortestRound: { passes: 70, steps: 1e6, stepsPerSet: 2000 },
  /** Rounds lengthen to this share of all the steps so far. */
  roundShare: 1 / 60,
  /** With room for fewer shortest rounds than this, all rounds are long ones. */
  roundsToExplore: 8,
  /** The last round ends by the clock, and may take so many times the steps that were expected to fit. */
  paceMargin: 3,
  /** What the last long round leaves for cool chains, where those have gained. */
  refiningShare: 0.35,
  /** Each long round is so many times the last. */
  longGrowth: 3,
  /** The next long round waits for so many times the steps of the last, by whether that beat all before it. */
  longPause: { won: 0.4, lost: 8 },
  /** The weight of a smaller packing varies so much from run to run that a win says nothing about length. */
  fewestSetsForLongRounds: 200,
  /** For a packing of so many sets, one run of up to so many steps or shortest rounds beats several shorter ones. */
  oneLongRound: { sets: 500, steps: 6e9, rounds: 20 },
  /** A search cannot be interrupted in its set-up, so it needs so many passes as the first of a run, or as a later one. */
  passesNeeded: { quickStart: 2, belief: 21, scatteredChains: 35, later: 8 },
  /** The first core has other work too, so its region is this part of another core's. Regions overlap by the second. */
  regions: { firstCore: 0.75, overlap: 0.04 },
  /** Half of the gain rests on joining the regions, so they are used only if this much for it is at most this share. */
  joining: { passes: 30, steps: 2e7, mostShare: 0.08 },
  /** With several cores, searches leave so many passes to recombine their last packings, but at most this share. */
  recombining: { passes: 6, mostShare: 0.1 },
  /** A further core needs about this many bytes for each entry of the kernel, and all together may use so many. */
  bytesOfFurtherCores: { perEntry: 32, total: 2 ** 30 },
  /** Each builder is drawn this much less often than the one ranked above it. */
  rankDecay: 0.55,
  /** The share of a builder's record that its latest result makes up. */
  recency: 0.4,
};

/** Where the slices of `solveAsync` run. */
export const PLACEMENT = {
  /** An instance of so many entries starts on the calling thread, for about as long as a worker needs to warm up. */
  trial: { entries: 30_000, seconds: 0.3 },
  /** The trial goes on for up to so many seconds while a proof is expected within the other number of seconds. */
  longTrial: { seconds: 1, secondsToProof: 0.5 },
  /** With fewer seconds than this left after the trial, a worker would come too late. */
  leastSecondsForWorker: 0.15,
  /** Work on the calling thread lets other tasks run once it has held up the event loop for so many seconds. */
  secondsBetweenPauses: 0.015,
  /** The signal and the clock are read this often, in seconds. */
  pollSeconds: 0.01,
  /** A core waits for a worker to start for this share of the time that is left, within this range of seconds. */
  startPatience: { share: 0.5, least: 0.1, most: 3 },
  /** Work goes on without a late worker in silence, until it has been starting for so many seconds. */
  secondsToWarn: 1,
  /** A slice hangs if it outlasts its effort at the slowest pace by these seconds, and so many for each entry. */
  hang: { slowestPace: 2e7, seconds: 4, perEntry: 1e-6 },
  /** A worker that fails outside any slice is replaced this many times. */
  mostRestarts: 1,
};

/** The measures of a kernel. `Shape` says what each kind means. */
export const SHAPE = {
  /** With at most so many sets for each element, on average, a system is about as thin as a graph. */
  mostSetsPerEdge: 2.5,
  wideSetsPerElement: 10,
  fewestWideSets: 4000,
  /** Without locality the factors of a basis fill in, and the simplex method slows with the cube of the rows. */
  mostTangledRows: 2500,
  fewestLocalElements: 1000,
  mostLocalSets: 300_000,
  /** Larger sets make a model dense, and its relaxation is then slow and says little. */
  largestMeanSize: 40,
  mostSmallEntries: 40_000,
  mostSmallSets: 2500,
  fewestLargeSets: 30_000,
  /** A random system has a locality of about 0.02, and a circuit of more than 0.2. */
  leastLocality: 0.12,
  localityProbes: 16,
  /** A probe covers this part of the elements, so that it seldom meets itself by chance. */
  probePart: 0.03,
  largestProbe: 1000,
};
