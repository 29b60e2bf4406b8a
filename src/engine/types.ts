// The library's public types. They import nothing, so that the package's declarations stand alone.

/** A file's bytes, or its text. */
export type FileContent = string | Uint8Array | ArrayBuffer;

/** Where a meter sits, in the file's own bus numbers. */
export interface MeterPlace {
  type: "flow" | "injection" | "angle" | "pmu";
  bus: number;
  /** The far bus of a flow meter's line. */
  toBus: number | null;
  /** Tells parallel lines apart. */
  circuit: string | null;
}

export interface Meter extends MeterPlace {
  /** What it costs an attacker to falsify. */
  cost: number;
  protected: boolean;
  /** Present if any meter's is not 1. */
  protectionCost?: number;
  /** The site of its bus, and that site's costs. Present with the site attacker, or with sites of your own. */
  site?: string;
  siteCost?: number;
  siteProtectionCost?: number;
  /** What your own records call it. Each is present if any meter has one. */
  name?: string | null;
  tag?: string | null;
}

/** Two types are no meters: `site` puts a bus in a site, and `new_pmu` prices a new PMU by its `protectionCost`. */
export interface MeterRow extends Partial<Omit<Meter, "type">> {
  type: Meter["type"] | "site" | "new_pmu";
  /** Instead of its buses, a flow meter may have a branch: its row in the case file from 1, or its name. */
  branch?: number | string;
  /** `"from"` or `"to"`, 1 or 2, `"hv"` or `"lv"`, or a bus. */
  side?: number | string;
}

/** A meter table: a file, or rows such as those that `analyze` and `protect` return. */
export type MeterTable = FileContent | readonly MeterRow[];

export interface StudyOptions {
  /** Replaces the case's own meters, or full metering. */
  meters?: MeterTable;
  /** Leaves out the rows that match no bus or line, with a notice, instead of refusing the table. */
  skipUnmatched?: boolean;
  /** The case's file name, which names the grid. */
  name?: string;
}

/** A grid with its meters, from `openStudy`. Nothing changes it, so it can be used many times. */
export interface Study {
  readonly name: string;
  /** What was left out or assumed in reading it. Show these to your user. */
  readonly notices: readonly string[];
}

/** One who pays for each meter, or one who pays once for a site and then has all its unprotected meters. */
export type Attacker = "meters" | "sites";

export interface RunOptions<Progress> {
  /** The default is a scenario's own, or `"meters"`. */
  attacker?: Attacker;
  /** Counts each zero-injection bus as a protected injection meter. The default is the study's own setting. */
  zeroInjection?: boolean;
  /** In seconds. When it runs out, the result is what has been proven so far. */
  timeLimit?: number;
  /** Cancels the work: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends the work early, as a time limit does. */
  stop?: AbortSignal;
  /** Called a few times a second, and once at the end. */
  onProgress?: (progress: Progress) => void;
}

export interface Result {
  /** What the command prints on standard error, such as that the grid is unobservable. It is not enumerable. */
  readonly notices: readonly string[];
}

export interface AnalysisProgress {
  meters: number;
  proven: number;
  /** Every index below this is proven. */
  provenBelow: number;
  message: string;
}

export interface AnalyzeOptions extends RunOptions<AnalysisProgress> {
  method?: "exact" | "cut" | "big-m" | "edges-only" | "nodes-on-edges";
  /** Stops once every index below this is proven. The meters above it keep their ranges, each with an attack. */
  enough?: number;
  /** Adds each meter's `angles`. */
  attacks?: boolean;
  /** Adds each meter's `reachMw` and `redundancy`. */
  harm?: boolean;
  /** How far a bus's injection may move unnoticed, in per cent of its power. The default is a scenario's own, or 20. */
  tolerance?: number;
}

/** `lowerBound ≤ true index ≤ index`. */
export interface MeterResult extends Meter {
  index: number;
  lowerBound: number;
  status: "exact" | "bounded" | "unattackable";
  /** The attack Δθ by bus number, without the zeros. */
  angles?: Record<number, number>;
  /** The largest error that this attack puts on a line. Null without an attack, or without loads. */
  reachMw?: number | null;
  /** The share of a lone lie that shows in the meter's own residual. Null if time ran out. */
  redundancy?: number | null;
}

export interface Analysis extends Result {
  solveMs: number;
  meters: MeterResult[];
}

export interface SpotsOptions extends AnalyzeOptions {
  /** Lists only this many, each with its ceiling. */
  top?: number;
}

/** One attack. What is not known is null. */
export interface Spot {
  /** The shifted end of its line, and the same in words. */
  bus: number;
  where: string;
  cost: number;
  /** No attack on the meters whose cheapest known attack this is costs less. */
  lowerBound: number;
  status: "exact" | "bounded";
  reachMw: number | null;
  /** The line with that error. */
  fromBus: number | null;
  toBus: number | null;
  circuit: string | null;
  /** The reach over the line's rating: 1 is all of it. */
  shareOfRating: number | null;
  kv: number | null;
  /** The bus that meets its tolerance first. */
  limitingBus: number | null;
  /** What an attacker with every unprotected meter hides on the line. Only the first 20 spots, or the `top`, have it. */
  ceilingMw: number | null;
  /** If false, `ceilingMw` is an upper bound. */
  ceilingExact: boolean | null;
  /** The meters that it falsifies. */
  meters: MeterPlace[];
  angles: Record<number, number>;
  /** With the site attacker: the names of the sites that it breaks into. */
  sites?: string[];
}

export interface WeakSpots extends Result {
  solveMs: number;
  spots: Spot[];
}

export interface PlanProgress {
  /** Those of the best plan so far, once there is one. */
  cost?: number;
  level?: number;
  lowerBound: number;
  optimal: boolean;
  message: string;
}

/** Give either `threshold` or `budget`. */
export interface ProtectOptions extends RunOptions<PlanProgress> {
  /** The index that every meter must reach. `Infinity` leaves no attack. */
  threshold?: number;
  budget?: number;
  /** What to buy. The default is what the attacker pays for. */
  with?: "meters" | "sites" | "pmus";
  /** The meters whose index matters. The default is all. */
  goal?: MeterTable;
}

export interface Plan extends Result {
  solveMs: number;
  /** Whether the plan is proven best. */
  optimal: boolean;
  cost: number;
  /** For a threshold, no plan costs less. For a budget, no plan with a higher level does. */
  lowerBound: number;
  /** Every goal's index is at least this. */
  level: number;
  /** For a budget: how many goals have just that index. */
  atLevel: number | null;
  /** The meters that the plan protects, new PMUs and those of its sites included. */
  protect: (MeterPlace & Pick<Meter, "name" | "tag">)[];
  /** The sites that it buys. */
  sites: { name: string; buses: number[] }[];
  /** The whole meter table, with the plan applied. */
  meters: Meter[];
}

/** With `threshold` or `budget`, the report includes that plan. */
export interface ReportOptions
  extends Omit<AnalyzeOptions, "onProgress">, Pick<ProtectOptions, "threshold" | "budget" | "with"> {
  onProgress?: (progress: { message: string }) => void;
}

export interface Flows extends Result {
  flows: { fromBus: number; toBus: number; susceptancePu: number; flowMw: number }[];
}
