// What a meter table calls its instruments.
import type { Label } from "../../grid/meters";
import { unquoted } from "./sheet";
import { NO_SITE } from "./site-columns";
import { wordsOf, type SpareColumn, type Table, type TableRow } from "./table";

const OF =
  "(meter|meas|measurement|device|instrument|sensor|rtu|ied|pmu|point|asset|serial|tag|source|system|scada|signal)";
const NAMES_AN_INSTRUMENT = new RegExp(`^${OF}?(id|name|tag|label|serial|number|no)?$`);

/** The likeliest first. A system or an RTU tells instruments apart, but is shared by many. */
const NAME = [
  /^(meter|meas|measurement)?name$/,
  /(?<!tag|rtu|source|system)(name|label)$/,
  /^description$/,
  /^(meter|measurement|device|instrument|sensor|signal)$/,
];
const TAG = [/tag/, /^(meter|meas|measurement)?id$/, /(?<!rtu|source|system)(id|number|no)$|serial|point/];

const keyOf = (column: SpareColumn) => wordsOf(column).replaceAll(" ", "");

/** `telling` are the columns that tell instruments at one place apart, and `kept` those of the name and the tag. */
export function labelsIn({ spare }: Pick<Table<never>, "spare">) {
  const telling = spare.filter(
    (column) => !/^(number|no)?$/.test(keyOf(column)) && NAMES_AN_INSTRUMENT.test(keyOf(column)),
  );
  const offered = spare.filter((column) => telling.includes(column) || keyOf(column) === "description");
  const [name, tag] = [NAME, TAG].map((patterns) =>
    patterns.flatMap((pattern) => offered.filter((column) => pattern.test(keyOf(column)))).at(0),
  );
  const textIn = (row: TableRow<never>, column?: SpareColumn) =>
    column ? unquoted(row.written[column.at]).replace(NO_SITE, "") : "";
  const labelOf = (row: TableRow<never>): Label => ({ name: textIn(row, name), tag: textIn(row, tag) });
  return { telling, name, tag, kept: [name ?? [], tag ?? []].flat(), labelOf };
}
