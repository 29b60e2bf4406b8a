// What one replay and a table of samples share.
import { rings, verdictOn } from "../../analysis/estimation/detection";
import type { Fit } from "../../analysis/estimation/estimator";
import type { Falsification } from "../../analysis/replay/lie";
import { snapshotter } from "../../analysis/replay/snapshot";
import { InputError } from "../../grid/errors";
import type { Threads } from "../peers";
import type { Request } from "../request";
import { measured, type Subject } from "../study";
import type { ReplayOptions } from "../types";
import { readingsOf } from "./readings";

export interface ReplayRequest extends Request<{ message: string }>, Omit<ReplayOptions, "timeLimit" | "attacker"> {
  threads?: Threads;
}

const isWhole = (value: number, least: number, most: number) =>
  Math.floor(value) === value && value >= least && value <= most;

/** For the command and the library alike: what each number must pass, and how to say so. */
export const RANGES = {
  mw: [(size) => Math.abs(size) <= 1e6, "a number of MW, up to a million either way"],
  noise: [(noise) => noise === 0 || (noise >= 1e-6 && noise <= 1e6), "0, or a number of MW from 1e-6 to 1e6"],
  significance: [(chance) => chance > 0 && chance < 1, "a chance above 0 and below 1, such as 0.01"],
  seed: [(seed) => isWhole(seed, 0, 2 ** 32 - 1), "a whole number from 0 to 4294967295"],
  samples: [(count) => isWhole(count, 1, Infinity), "a whole number of 1 or more"],
} satisfies Record<string, [(value: number) => boolean, string]>;

export const ANGLE_SIZE = "For an angle meter, the size is in hundredths of a radian: 1 is 0.57°.";

/** It fails before any search if the model cannot be had. */
export function settingOf(subject: Subject, request: ReplayRequest) {
  const { model = "dc", way = model, noise = 1, significance = 0.01, seed = 1 } = request;
  request.signal?.throwIfAborted();
  if (way === "ac" && model === "dc") throw new InputError("the AC attack needs the AC model");
  const { system, meters } = measured(subject, request.zeroInjection);
  const take = snapshotter(subject.grid, system, model);
  const snapshot = take();
  const notices = [...snapshot.notices];
  if (noise === 0) notices.push("The readings have no noise. The tests assume 1 MW of it.");
  const heaviest = snapshot.flows.reduce((most, flow) => Math.max(most, Math.abs(flow)), 0);
  if (heaviest > 1e-6 && noise > heaviest / 10) {
    const flow = Number(heaviest.toPrecision(3));
    notices.push(`Noise of ${noise} MW is a lot for this grid, whose largest flow is ${flow} MW.`);
  }

  function judge(fit: Fit) {
    const verdict = verdictOn(fit, noise || 1, significance);
    return { ...verdict, alarm: rings(verdict), suspects: rings(verdict) ? verdict.suspects : [] };
  }
  const readings = readingsOf(subject.grid, snapshot, meters);
  return { model, way, noise, significance, seed, system, take, snapshot, readings, notices, judge };
}

/** A PMU in an attack has readings that change by rounding alone. */
export const isFalsified = ({ added }: Falsification, size: number, slot: number) =>
  Math.abs(added[slot]) > 1e-12 * Math.abs(size);
