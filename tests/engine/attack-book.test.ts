import { expect, test } from "vitest";
import { analyze, openStudy } from "../../src/engine/index";

test("asking for attacks leaves an index exact, in whatever order its long costs are added", async () => {
  const [dear, cheap] = [849.0056762699995, 0.4740910485731862];
  const meters = `type,bus,to_bus,cost
flow,3,2,${dear}
injection,4,,0.7351095707784917
flow,1,2,${cheap}
injection,1,,${dear}
injection,2,,${cheap}
flow,2,4,0.0003529992291484956`;
  const study = await openStudy("from,to,x\n1,2,0.2\n1,3,0.2\n2,4,0.2\n3,2,0.3", { meters });
  const plain = await analyze(study);
  expect((await analyze(study, { attacks: true })).meters).toMatchObject(plain.meters);
});
