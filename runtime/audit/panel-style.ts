export const PANEL_STYLE = `
:host { all: initial }
aside {
  --paper: #fff; --ink: #1c2026; --quiet: #5a6370; --line: #dde1e7; --tint: #f1f3f6; --bar: #4f6bed;
  --good: #12693b; --good-tint: #e1f5e9; --bad: #b3261e; --bad-tint: #fdeceb; --note: #b97800;
  position: fixed; right: 16px; bottom: 16px; z-index: 2147483647; overflow: hidden;
  max-width: calc(100vw - 32px); border: 1px solid var(--line); border-radius: 12px;
  background: var(--paper); color: var(--ink); color-scheme: light dark; direction: ltr;
  box-shadow: 0 8px 28px #0003; font: 13px/1.5 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  aside {
    --paper: #1b1e24; --ink: #e8eaee; --quiet: #a2aab7; --line: #373d48; --tint: #292e37; --bar: #8ca2ff;
    --good: #7fdca4; --good-tint: #173726; --bad: #ffa39b; --bad-tint: #3d2120; --note: #e8b552;
  }
}
@media print { aside { display: none } }
* { box-sizing: border-box; margin: 0 }
:focus-visible { outline: 2px solid var(--bar); outline-offset: -3px; border-radius: 11px }
details[open] { width: 400px; max-width: 100% }
summary { display: flex; align-items: center; gap: 10px; padding: 10px 14px; cursor: pointer; list-style: none }
summary::-webkit-details-marker { display: none }
summary::after {
  content: ''; width: 7px; height: 7px; margin: 4px 2px 0; rotate: 225deg;
  border: solid var(--quiet); border-width: 0 2px 2px 0;
}
[open] summary::after { margin-top: -4px; rotate: 45deg }
.status {
  margin-left: auto; padding: 1px 9px; border-radius: 99px; font-size: 12px; font-weight: 600;
  background: var(--good-tint); color: var(--good);
}
.status.stale { background: var(--bad-tint); color: var(--bad) }
.body {
  max-height: min(600px, 100vh - 90px); padding: 14px; border-top: 1px solid var(--line);
  overflow: auto; overscroll-behavior: contain; overflow-wrap: anywhere; font-variant-numeric: tabular-nums;
}
.figures { display: grid; grid-template-columns: 1fr 1fr; gap: 10px }
.figures div { padding: 8px 12px; border-radius: 8px; background: var(--tint) }
.figures b { display: block; font-size: 20px; line-height: 1.3 }
h2 { margin: 16px 0 6px; font-size: 11px; letter-spacing: .06em; text-transform: uppercase; color: var(--quiet) }
ul { display: grid; gap: 10px; padding: 0; list-style: none }
.differences li, .effects li { padding-left: 10px; border-left: 3px solid var(--bad) }
.effects li { border-color: var(--note) }
code { display: inline-block; padding: 1px 4px; border-radius: 4px; background: var(--tint); color: var(--ink); font: 11.5px ui-monospace, monospace }
.quiet { color: var(--quiet); font-size: 12px }
.row { display: flex; justify-content: space-between; align-items: baseline; gap: 10px }
.row .quiet { white-space: nowrap }
.keys { display: flex; flex-wrap: wrap; gap: 4px; margin-top: 2px }
.bar { height: 3px; margin: 5px 0 3px; border-radius: 2px; background: var(--bar) }
`
