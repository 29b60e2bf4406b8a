import { ac } from "./scripts/ac";
import { costlyNodes } from "./scripts/costly-nodes";
import { cut } from "./scripts/cut";
import { detection } from "./scripts/detection";
import { npHard } from "./scripts/np-hard";
import { partial } from "./scripts/partial";
import { protection } from "./scripts/protection";
import { reach } from "./scripts/reach";
import { securityIndex } from "./scripts/security-index";
import { sites } from "./scripts/sites";

export const LESSONS = [detection, securityIndex, cut, costlyNodes, partial, npHard, protection, reach, sites, ac];
