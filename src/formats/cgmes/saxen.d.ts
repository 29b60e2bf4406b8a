// The part of saxen that we use. It ships no types.
declare module "saxen" {
  type Decode = (text: string) => string;
  type Context = () => { line: number };

  export class Parser {
    on(event: "openTag", hear: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): this;
    on(event: "text", hear: (text: string, decode: Decode) => void): this;
    on(event: "closeTag" | "cdata" | "attention", hear: (text: string) => void): this;
    on(event: "error" | "warn", hear: (error: Error, context: Context) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
