/** "A=3 B C" stands for A = 3, B = 4, C = 5. */
export function counted(list: string) {
  let last = 0;
  return list.split(/\s+/).map((entry): [name: string, value: number] => {
    const [name, value = last + 1] = entry.split("=");
    return [name, (last = Number(value))];
  });
}

/** What each of MATPOWER's index functions returns, in order. That is not always the order of the columns. */
export const INDEX_FUNCTIONS = new Map(
  Object.entries({
    idx_bus: `PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN
      LAM_P LAM_Q MU_VMAX MU_VMIN`,
    idx_brch: `F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST
      ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX`,
    idx_gen: `GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN
      PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF`,
    idx_cost: "PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST",
  }).map(([name, list]) => [name, counted(list)]),
);

/** What `define_constants` defines. */
export const CONSTANTS = new Map([...INDEX_FUNCTIONS.values()].flat());

/** `idx_dcline` returns these as one struct. */
export const DCLINE_COLUMNS = counted(
  "F_BUS T_BUS BR_STATUS PF PT QF QT VF VT PMIN PMAX QMINF QMAXF QMINT QMAXT LOSS0 LOSS1",
);
