#!/usr/bin/env node
import { isMainThread, workerData } from "node:worker_threads";
import { version } from "../../package.json";
import { servePeer } from "../engine/peers";
import { InputError, messageOf } from "../grid/errors";
import { COMMANDS } from "./commands";
import { CASE_NAMES } from "./input";
import { notify } from "./output";
import { serve } from "./serve";

const HELP = `Blindspot shows where a power grid's state estimator is blind to false data.

  blindspot [--port N] [--cases DIR]
      Serve the explorer on 127.0.0.1.

  blindspot analyze CASE… [--meters FILE] [--zero-injection] [--attacks] [--harm] [--tolerance PERCENT]
                    [--attacker meters|sites] [--method exact|cut|big-m|edges-only|nodes-on-edges]
                    [--enough N] [--time-limit SECONDS] [--format table|csv|json]
      Print each meter's security index, its proven lower bound and its status.
      --enough stops once every index below N is proven. With --zero-injection, a large grid needs that.
      --harm adds the MW that its attack hides, and its redundancy.
      With --attacker sites, an attacker pays once for a substation and has all its unprotected meters.

  blindspot spots CASE… [the options of analyze] [--top N]
      List the weak spots: the distinct cheapest attacks, those that hide the most MW first.
      An attack is scaled until some bus's power is off by --tolerance, 20 by default.

  blindspot report CASE… [the options of analyze] [--threshold T | --budget B] [--with WHAT] > report.html
      Write one HTML file to read or print: the finding, the map, the top spots, and a plan if asked for.

  blindspot protect CASE… [--meters FILE] [--zero-injection] (--threshold T | --budget B)
                    [--attacker meters|sites] [--with meters|sites|pmus] [--goal FILE]
                    [--time-limit SECONDS] [--format table|csv|json]
      Find a plan: the cheapest that raises every index to T (inf leaves no attack), or the strongest
      within B. --with says what it buys: by default the meters or sites that the attacker pays for,
      or else protected PMUs. --goal limits the aim to the meters that a table lists.

  blindspot flows CASE… [--ac] [--format table|csv|json]
      Print each line's susceptance and DC power flow, or with --ac its MW and Mvar at both ends.

  blindspot replay CASE… [--meter NAME] [--mw SIZE] [--model dc|ac] [--way alone|dc|ac] [--seed N]
                    [--noise MW] [--significance CHANCE] [--samples N [--enough N]] [--out PATH]
                    [--meters FILE] [--zero-injection] [--attacker meters|sites]
                    [--time-limit SECONDS] [--format table|csv|json]
      Put a lie to the estimator. Print each reading's true, reported and estimated value, and the alarms.
      NAME is "flow 4-7", "injection 4", "PMU 4" or a meter's own name or tag: by default the weakest.
      --way is that meter alone, or its cheapest attack made in DC or in AC: by default the model's own.
      --samples writes N labelled snapshots under varied load instead, about half of them attacked.

CASE is MATPOWER (.m, .mat), PYPOWER, PSS/E RAW or RAWX, IEEE CDF, pandapower (JSON, .xlsx),
a branch list, a saved scenario, the files of one CGMES model,
or one of ${CASE_NAMES.join(", ")}.
FILE is a meter table (CSV, TSV or .xlsx) with the columns type, bus, to_bus and circuit, and
optionally name, tag, cost, protected, protection_cost, site, site_cost and site_protection_cost.
A type is flow, injection, angle or pmu. A flow may have a branch and a side instead of buses.
With --skip-unmatched, any command goes on without the rows that match no bus or line.
`;

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

const args = process.argv.slice(2);
try {
  if (!isMainThread) servePeer(workerData as MessagePort);
  else if (args[0] === "help" || args.includes("--help") || args.includes("-h")) process.stdout.write(HELP);
  else if (args[0] === "--version") console.log(version);
  else if (Object.hasOwn(COMMANDS, args[0])) await COMMANDS[args[0]](args.slice(1));
  else await serve(args);
} catch (error) {
  notify(`blindspot: ${messageOf(error)}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
