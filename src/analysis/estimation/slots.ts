// The estimator works on readings, and a PMU takes several. Each reading has a slot. A meter's first reading is in the
// slot of its own number, and the flows that PMUs read follow all of those, by line end. In AC a second
// run of slots repeats the first: Q is the twin of P, and a bus's voltage magnitude that of an angle meter there.
import { presentMeters } from "../../grid/meters";
import { AT_BUS, numberingOf } from "../../grid/numbering";
import { busOfMeter, channelsOf } from "../../grid/readings";
import { canHoldMeter, hasPhasors, type Network, type System } from "../../grid/system";

/**
 * An angle is read in hundredths of a radian, and one of those is as noisy as one MW. Noise of 1 MW thus goes with
 * 0.57°, the most that the standard for PMUs allows.
 */
export const PER_RADIAN = 100;

/** Likewise a voltage magnitude is read in hundredths of a p.u. */
export const PER_UNIT = 100;

export const inDegrees = (reading: number) => ((reading / PER_RADIAN) * 180) / Math.PI;

export const slotCount = (system: System) =>
  system.state.length + (hasPhasors(system) ? numberingOf(system.network).part("flow", system.state).length : 0);

/** The length of each of the two runs. */
export const runOf = (network: Network) => numberingOf(network).count + 2 * network.from.length;

export const voltageSlot = (network: Network, bus: number) => runOf(network) + numberingOf(network).at("angle", bus);

export function slotsOf(network: Network, meter: number) {
  const [, ...flows] = channelsOf(network, meter);
  return [meter, ...flows.map((end) => numberingOf(network).count + end)];
}

/** Each power is followed by its Q. */
export const withReactive = (network: Network, slots: number[]) =>
  slots.flatMap((slot) => (isAngle(network, slot) ? [slot] : [slot, runOf(network) + slot]));

/** In AC a meter at a bus also gives the voltage there, which it shares with any other. */
export function acSlotsOf(network: Network, meter: number) {
  const bus = numberingOf(network).busOf(meter);
  return withReactive(network, slotsOf(network, meter)).concat(bus < 0 ? [] : voltageSlot(network, bus));
}

export const presentSlots = ({ network, state }: System) =>
  presentMeters(state).flatMap((meter) => slotsOf(network, meter));

/** The readings by which a meter is judged: for a PMU its flows, if it has any. */
export function judgedSlots(network: Network, meter: number) {
  const slots = slotsOf(network, meter);
  return slots.length > 1 ? slots.slice(1) : slots;
}

/** The place of the meter that would take this reading alone. */
export function channelAt(network: Network, slot: number) {
  const [numbering, own] = [numberingOf(network), slot % runOf(network)];
  if (own >= numbering.count) return own - numbering.count;
  return numbering.isPhasor(own) ? numbering.at("angle", numbering.busOf(own)) : own;
}

/** Not for a voltage, which may have several meters or none: see `voltageMeters`. */
export function meterAt(network: Network, slot: number) {
  const [numbering, own] = [numberingOf(network), slot % runOf(network)];
  return own < numbering.count ? own : numbering.at("pmu", busOfMeter(network, channelAt(network, slot)));
}

/** The meters that give a bus's voltage. The equation of a zero-injection bus or a star point is none. */
export function voltageMeters({ network, state, ownState = state }: System, bus: number) {
  const meters = AT_BUS.map((kind) => numberingOf(network).at(kind, bus));
  return meters.filter((meter) => ownState[meter] && canHoldMeter(network, meter));
}

export type Quantity = "p" | "q" | "angle" | "voltage";

export function quantityAt(network: Network, slot: number): Quantity {
  const isPhasor = numberingOf(network).isPhasor(channelAt(network, slot));
  if (slot < runOf(network)) return isPhasor ? "angle" : "p";
  return isPhasor ? "voltage" : "q";
}

export const isAngle = (network: Network, slot: number) => quantityAt(network, slot) === "angle";

/** What turns a slot's row of H into its reading, for angles that are scaled by the base so that flows come in MW. */
export const weightOf = (network: Network, slot: number) => (isAngle(network, slot) ? PER_RADIAN / network.baseMva : 1);
