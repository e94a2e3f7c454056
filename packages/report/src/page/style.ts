export const STYLE = `
:root { color-scheme: light; --ink: #1c2530; --soft: #56616e; --rule: #d9dee4; --accent: #0b5f9c; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1060px; padding: 44px 30px 80px; background: #fff; color: var(--ink);
  font: 16px/1.55 -apple-system, "Segoe UI", "Helvetica Neue", Arial, sans-serif; }
h1 { margin: 0 0 16px; font-size: 31px; line-height: 1.2; letter-spacing: -0.015em; }
h2 { margin: 56px 0 8px; padding-top: 18px; border-top: 2px solid var(--ink); font-size: 22px; }
p, figcaption, li { overflow-wrap: anywhere; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
.opening { font-size: 19px; }
.findings { padding-left: 20px; }
.findings li { margin: 4px 0; }
.warnings { margin: 20px 0; padding: 12px 20px; border-left: 4px solid #d55e00; background: #fdf3e9; }
.warnings h2 { margin: 0; padding: 0; border: 0; font-size: 16px; }
.warnings ul { margin: 4px 0; padding-left: 20px; font-size: 15px; }
.warnings code { color: var(--soft); white-space: nowrap; }
nav { display: flex; flex-wrap: wrap; gap: 2px 22px; margin-top: 22px; font-size: 15px; }
figure { margin: 32px 0; break-inside: avoid; }
.drawing { overflow-x: auto; }
.drawing > svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption, .note { margin: 8px 0 0; color: var(--soft); font-size: 14px; }
figcaption b { color: var(--ink); }
.tables { display: flex; flex-wrap: wrap; gap: 0 48px; align-items: flex-start; }
.table { max-width: 100%; margin: 16px 0; overflow-x: auto; break-inside: avoid; }
.table .note { width: 0; min-width: max(100%, min(22em, 88vw)); }
table { border-collapse: collapse; border-bottom: 1.5px solid var(--ink); font-size: 14px; font-variant-numeric: tabular-nums; }
caption { padding-bottom: 6px; font-size: 15px; font-weight: 600; text-align: left; }
th, td { padding: 3px 9px; text-align: right; white-space: nowrap; vertical-align: baseline; }
thead { border-top: 1.5px solid var(--ink); border-bottom: 1px solid var(--ink); }
thead th { font-weight: 600; vertical-align: bottom; }
thead small { display: block; color: var(--soft); font-weight: 400; }
tbody tr:nth-child(even) { background: #1c3c600b; }
tfoot { border-top: 1px solid var(--ink); font-weight: 600; }
.label { text-align: left; }
.prose { min-width: 18em; white-space: normal; overflow-wrap: anywhere; }
#search input { width: min(100%, 26em); padding: 8px 12px; border: 1px solid var(--soft); border-radius: 4px; font: inherit; }
#search button { padding: 0; border: 0; background: none; color: var(--accent); font: inherit; cursor: pointer; }
#search button:hover { text-decoration: underline; }
.matches { display: flex; flex-wrap: wrap; gap: 2px 18px; margin: 8px 0 0; color: var(--soft); font-size: 14px; }
details { margin: 8px 0; padding: 6px 0; border-bottom: 1px solid var(--rule); }
summary { color: var(--accent); cursor: pointer; }
code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { padding: 12px 16px; background: #f5f7f9; white-space: pre-wrap; overflow-wrap: anywhere; }
@media screen and (max-width: 640px) {
  body { padding: 24px 14px; }
  h1 { font-size: 26px; }
  figure:not(#map, #network) .drawing > svg { max-width: 740px; }
  figure:not(#map, #network) .drawing::after { content: "Swipe sideways for the rest."; position: sticky; left: 0; color: var(--soft); font-size: 12px; }
  .table { background: linear-gradient(#fff, #fff) right / 20px 100% no-repeat local,
    linear-gradient(to left, #0004, #0000) right / 14px 100% no-repeat; }
  table { font-size: 13px; }
  th, td { padding: 3px 5px; vertical-align: top; }
  thead th, .label { white-space: normal; }
  .prose { min-width: 11em; }
  #search button { text-align: left; }
}
@media print { body { padding: 0; } nav { display: none; } h2 { break-after: avoid; } }
`;
