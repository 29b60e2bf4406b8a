import { parseArgs } from "node:util";
import { InputError } from "../grid/errors";
import { listOf, quote } from "../grid/words";

const numberIn = (text: string) => (/^inf(inity)?$/i.test(text) ? Infinity : Number(text.trim() || NaN));

/** A command's arguments, with messages that say what was expected. */
export class Options {
  readonly positionals: string[] = [];
  private readonly values = new Map<string, string>();

  /** `valued` options take a value, and `flags` do not. */
  constructor(args: string[], valued: string[], flags: string[] = []) {
    const options = Object.fromEntries(valued.map((name) => [name, { type: "string" as const }]));
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value } = token;
      if (flags.includes(name)) {
        if (value !== undefined) throw new InputError(`${rawName} takes no value`);
      } else if (!valued.includes(name)) {
        if (valued.includes("model") && (name === "ac" || name === "dc"))
          throw new InputError(`there is no option ${rawName} here. Use --model ${name}`);
        const known = [...valued, ...flags].map((option) => `--${option}`);
        throw new InputError(`there is no option ${rawName} here, only ${listOf(known, Infinity)}`);
      } else if (!value || value.startsWith("--")) throw new InputError(`${rawName} needs a value`);
      this.values.set(name, value ?? "");
    }
  }

  has = (name: string) => this.values.has(name);
  text = (name: string) => this.values.get(name);

  /** The first choice is the default. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const value = this.text(name) ?? choices[0];
    if (choices.includes(value as Choice)) return value as Choice;
    throw new InputError(`--${name} is ${quote(value)}; expected one of ${choices.join(", ")}`);
  }

  /** A number that must pass a test. */
  amountThat(name: string, holds: (value: number) => boolean, expected: string) {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (holds(numberIn(text))) return numberIn(text);
    throw new InputError(`--${name} is ${quote(text)}; expected ${expected}`);
  }

  /** A number of 0 or more, or `inf`. */
  amount = (name: string) => this.amountThat(name, (value) => value >= 0, "a number of 0 or more");
}
