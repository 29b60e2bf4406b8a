// The estimator works on readings, and a PMU takes several. Each reading has a slot. A meter's first reading is in the
// slot of its own number, and the flows that PMUs read follow all of those, by line end.
import { presentMeters } from "../../grid/meters";
import { numberingOf } from "../../grid/numbering";
import { busOfMeter, channelsOf } from "../../grid/readings";
import { hasPhasors, type Network, type System } from "../../grid/system";

/**
 * An angle is read in hundredths of a radian, and one of those is as noisy as one MW. Noise of 1 MW thus goes with
 * 0.57°, the most that the standard for PMUs allows.
 */
export const PER_RADIAN = 100;

export const inDegrees = (reading: number) => ((reading / PER_RADIAN) * 180) / Math.PI;

export const slotCount = (system: System) =>
  system.state.length + (hasPhasors(system) ? numberingOf(system.network).part("flow", system.state).length : 0);

export function slotsOf(network: Network, meter: number) {
  const [, ...flows] = channelsOf(network, meter);
  return [meter, ...flows.map((end) => numberingOf(network).count + end)];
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
  const numbering = numberingOf(network);
  if (slot >= numbering.count) return slot - numbering.count;
  return numbering.isPhasor(slot) ? numbering.at("angle", numbering.busOf(slot)) : slot;
}

export function meterAt(network: Network, slot: number) {
  const numbering = numberingOf(network);
  return slot < numbering.count ? slot : numbering.at("pmu", busOfMeter(network, channelAt(network, slot)));
}

export const isAngle = (network: Network, slot: number) => numberingOf(network).isPhasor(channelAt(network, slot));

/** What turns a slot's row of H into its reading, for angles that are scaled by the base so that flows come in MW. */
export const weightOf = (network: Network, slot: number) => (isAngle(network, slot) ? PER_RADIAN / network.baseMva : 1);
