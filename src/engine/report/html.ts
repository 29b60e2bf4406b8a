import { escaped } from "../../picture/svg";

/** Text that is HTML already. Any other is escaped, so a name from a file cannot become markup by oversight. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Part = Markup | string | number | false | undefined | Part[];

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(textOf).join("");
  return part === false || part === undefined ? "" : escaped(String(part));
}

export const markup = (strings: TemplateStringsArray, ...parts: Part[]) =>
  new Markup(strings.map((fixed, at) => fixed + textOf(parts[at])).join(""));

export const section = (title: string, ...body: Part[]) => markup`<section><h2>${title}</h2>${body}</section>\n`;

export const paragraph = (text: Part) => text && markup`<p>${text}</p>\n`;

export const list = (items: Part[]) => markup`<ul>${items.map((item) => item && markup`<li>${item}</li>\n`)}</ul>`;

/** The first cell of each row names it. */
export function table(head: string[], rows: Part[][]) {
  const row = ([name, ...cells]: Part[]) =>
    markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  const names = head.map((name) => markup`<th scope="col">${name}</th>`);
  return markup`<table><thead><tr>${names}</tr></thead><tbody>${rows.map(row)}</tbody></table>\n`;
}
