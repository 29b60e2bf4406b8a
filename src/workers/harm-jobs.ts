import { redundancyOf } from "../analysis/harm/redundancy";
import { ceilingOf } from "../engine/ceiling";
import type { System } from "../grid/system";

export const redundancy = ({ system }: { system: System }) => redundancyOf(system);

export const ceiling = ({ system, line }: { system: System; line: number }) => ceilingOf(system, line);
