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

export interface FlowsOptions {
  ac?: boolean;
}

/** What is optional comes with `ac`. Each power is measured into the line. */
export interface Flows extends Result {
  lossesMw?: number;
  /** Of Newton's method. */
  steps?: number;
  lowestVoltage?: { bus: number; pu: number };
  highestVoltage?: { bus: number; pu: number };
  flows: {
    fromBus: number;
    toBus: number;
    susceptancePu: number;
    flowMw: number;
    flowMvar?: number;
    toFlowMw?: number;
    toFlowMvar?: number;
  }[];
}

/** Such as `"flow 4-7"`, `"injection 4"`, a meter's own name or tag, or a row of `analyze`. */
export type MeterName = string | (Pick<MeterPlace, "type" | "bus"> & Partial<MeterPlace>);

/** One meter alone, its attack as worked out in DC, or the same meters set to agree with a false AC state. */
export type Way = "alone" | "dc" | "ac";

export interface ReplayOptions extends RunOptions<{ message: string }> {
  /** The default is the weakest. */
  meter?: MeterName;
  /** What it reads too much: 30 by default. For an angle meter it is in hundredths of a radian. */
  mw?: number;
  /** Of the power flow and the estimator. The default is `"dc"`. */
  model?: "dc" | "ac";
  /** The default is the model's own attack. */
  way?: Way;
  /** 1 by default. */
  seed?: number;
  /** The standard deviation in MW: 1 by default. With 0 the readings are exact, and the tests assume 1. */
  noise?: number;
  /** Each test's chance of a false alarm: 0.01 by default. */
  significance?: number;
}

/** A PMU's flows have a `toBus`. The type `reference` is the voltage of a reference bus that has no meter. */
export interface ReadingPlace extends Omit<MeterPlace, "type"> {
  type: MeterPlace["type"] | "reference";
  quantity: "p" | "q" | "angle" | "voltage";
  /** Its name in a sample, such as `p_flow_4_7`. */
  reading: string;
}

/** The meter's own fields are null for a `reference`. */
export type Reading = ReadingPlace & { [Key in keyof Omit<Meter, keyof MeterPlace>]: Meter[Key] | null } & {
  unit: "MW" | "Mvar" | "degrees" | "p.u.";
  true: number;
  reported: number;
  estimated: number;
  /** Reported less estimated. */
  residual: number;
  falsified: boolean;
  suspect: boolean;
};

export interface Test {
  value: number;
  limit: number;
  alarm: boolean;
}

export interface Verdict {
  chiSquare: Test;
  /** The largest normalised residual. */
  largestResidual: Test;
  /** Whether either test rings. */
  alarm: boolean;
  /** With an alarm, the readings that have the largest normalised residual. */
  suspects: ReadingPlace[];
  /** If false, a better fit may exist, and the verdict proves little. */
  converged: boolean;
  /** For an AC attack: the root of the summed squares of what honest meters contradict. */
  leftoverMw: number | null;
}

export interface Replay
  extends
    Result,
    Verdict,
    Pick<MeterResult, "index" | "lowerBound" | "status">,
    Required<Pick<ReplayOptions, "mw" | "model" | "way" | "seed" | "noise" | "significance">> {
  solveMs: number;
  meter: MeterPlace;
  /** Each way that the model has, under the same noise. Null where no such attack was found. */
  ways: Partial<Record<Way, Verdict | null>>;
  readings: Reading[];
}

/** With no `meter` or no `mw`, each attack draws its own. The time limit is that of the search for attacks. */
export interface SamplesOptions extends ReplayOptions, Pick<AnalyzeOptions, "enough"> {
  /** How many. `Infinity` goes on until you stop asking. */
  samples: number;
}

/** One snapshot. What describes the attack is null or empty for an honest one. */
export interface Sample {
  /** From 1. */
  sample: number;
  attacked: boolean;
  /** Such as "flow 4→7". */
  target: string | null;
  mw: number | null;
  way: Way | null;
  index: number | null;
  status: MeterResult["status"] | null;
  falsifiedMeters: string[];
  /** Keys of `readings`. */
  falsifiedReadings: string[];
  leftoverMw: number | null;
  loadFactor: number;
  /** How many draws failed before this one. */
  redrawn: number;
  chiSquare: number;
  chiSquareAlarm: boolean;
  largestResidual: number;
  largestResidualAlarm: boolean;
  alarm: boolean;
  /** What is reported, in MW, Mvar, degrees or p.u. */
  readings: Record<string, number>;
}

/** Its `notices` grow: what was left out is there by the first sample, and the counts after the last. */
export interface Samples extends AsyncIterableIterator<Sample>, Result {}
