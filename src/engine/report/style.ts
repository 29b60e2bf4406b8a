import { PALETTES } from "../../picture/palette";
import { FONT } from "../../picture/scene";

const { ink, muted, attack, caution, faint } = PALETTES.light;

/** The text is as wide on screen as on A4 inside its margins, so the figures keep their size. */
export const STYLE = `
@page { size: A4; margin: 14mm 15mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt ${FONT}; color: ${muted} } }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact }
html { font: 13px/1.45 ${FONT}; color: ${ink}; background: #fff; overflow-wrap: anywhere }
main { max-width: 680px; margin: auto }
@media screen { html { font-size: 14px } body { padding: 40px 16px } }
h1 { font-size: 30px; line-height: 1.15; letter-spacing: -0.02em; margin: 12px 0 4px }
h2 { font-size: 18px; margin: 22px 0 6px; letter-spacing: -0.01em }
h3 { font-size: 14.5px; margin-bottom: 4px }
h2, h3, .intro { break-after: avoid }
p, ul, table { margin-bottom: 8px }
ul { padding-left: 18px }
li { margin-bottom: 3px }
small, figcaption, thead, .facts dt { font-size: 11.5px; font-weight: 400; color: ${muted} }
header small { display: block }
svg { display: block; max-width: 100%; height: auto }
section:not(:has(article)), figure, article, table, li, .terms, .finding, .intro { break-inside: avoid }
.kicker { display: flex; justify-content: space-between; gap: 16px; padding-bottom: 5px; border-bottom: 2px solid; font-weight: 600 }
.kicker :last-child { font-weight: 400; color: ${muted} }
.finding { margin: 12px 0; padding: 10px 14px 4px; border-left: 4px solid ${attack}; background: #f2f4fc }
.finding ul { color: ${caution} }
.lead { font-size: 16px; line-height: 1.35; font-weight: 600 }
.legend { display: flex; flex-wrap: wrap; gap: 2px 14px; font-size: 11.5px }
.legend span { display: flex; align-items: center; gap: 4px }
.terms { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 5px 20px; margin-top: 10px; padding-top: 8px; border-top: 1px solid #dcdee5; font-size: 11.5px; line-height: 1.35 }
.terms dt { float: left; margin-right: 6px; font-weight: 700 }
.intro .legend { margin-bottom: 6px }
article { display: flex; flex-wrap: wrap; gap: 4px 18px; padding: 8px 0; border-top: 1px solid #dcdee5 }
article > figure { width: 320px; max-width: 100% }
article > div { flex: 1 1 280px; padding-top: 4px }
article p { margin-bottom: 4px }
p:has(> small:only-child) { line-height: 1.3 }
.pin { display: inline-block; width: 22px; margin-right: 3px; border-radius: 11px; background: ${attack}; color: #fff; font-size: 12px; line-height: 22px; text-align: center }
.facts { display: flex; gap: 28px; margin: 6px 0 }
.facts dd { font-size: 16px; font-weight: 600; line-height: 1.2 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 0; border-bottom: 1px solid #dcdee5; font-weight: 400; text-align: right }
td { width: 22% }
th:first-child { text-align: left }
.bars :is(th, td) { text-align: left }
.bars td { width: 40% }
.bar { display: inline-block; height: 9px; margin-right: 6px; background: ${faint} }
td:last-child .bar { background: ${attack} }
`;
