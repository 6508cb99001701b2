export const PAGE_STYLE = `
:root { color-scheme: light dark; --ground: #fff; --text: #1c1c1c; --muted: #666; --line: #ddd; --accent: #0b66c3 }
@media screen and (prefers-color-scheme: dark) {
  :root { --ground: #1a1a1a; --text: #e4e4e4; --muted: #a3a3a3; --line: #383838; --accent: #4aa3ff }
}
* { box-sizing: border-box; margin: 0 }
body { max-width: 1180px; margin: auto; padding: 40px 32px; background: var(--ground); color: var(--text);
  font: 14px/1.5 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
h1 { font-size: 24px; font-weight: 600 }
h2 { margin: 40px 0 8px; font-size: 17px; font-weight: 600 }
h3 { margin: 20px 0 6px; font-size: inherit; font-weight: 600 }
p, figcaption, h3 span, dd { color: var(--muted); font-weight: 400 }
b { color: var(--text); font-weight: 600 }
i { display: inline-block; width: 10px; height: 10px; margin-right: 7px; border-radius: 2px; print-color-adjust: exact }
.table { margin: 24px 0 8px; overflow-x: auto }
table { width: 100%; border-collapse: collapse; border-block: 1px solid var(--text) }
th, td { padding: 6px 10px; text-align: right; white-space: nowrap }
th { font-weight: 600 }
th[scope=row], th[rowspan] { text-align: left }
th[colspan] { border-bottom: 1px solid var(--line); text-align: center; white-space: normal }
thead { border-bottom: 1px solid var(--text); font-size: 13px }
colgroup + colgroup { border-left: 1px solid var(--line) }
.best { color: var(--accent); font-weight: 700 }
.note { font-size: 12px }
.legend { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-bottom: 12px }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 20px 32px }
figure, section { break-inside: avoid }
figcaption { font-size: 12px }
svg { display: block; width: 100%; margin-top: 4px }
svg text { fill: var(--muted); font-size: 11px }
.grid { stroke: var(--line) }
.line { fill: none; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round }
.line:hover { stroke-width: 3 }
.line.dot { stroke-width: 7 }
.truth { stroke-dasharray: 4 4 }
.crops { display: flex; flex-wrap: wrap; gap: 8px }
.crops img { display: block; margin-bottom: 2px; image-rendering: pixelated }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 20px; font-size: 13px }
`
