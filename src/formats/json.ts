import { InputError, messageOf } from "../grid/errors";

/** Python writes these, though JSON has no such words. */
const NOT_JSON = /(?<=[:,[]\s{0,40})(?:NaN|-?Infinity)(?=\s*[,\]}])/g;

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const repaired = text.replace(NOT_JSON, "null");
    if (repaired !== text) return parseJson(repaired);
    if (!/[\]}]$/.test(text.trimEnd())) throw new InputError("the JSON ends too early. The file seems to be cut off");
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position
      ? text.slice(0, Number(position)).split("\n").length
      : /line (\d+)/.exec(messageOf(error))?.[1];
    throw new InputError("this is not valid JSON", line ? `line ${line}` : undefined);
  }
}
