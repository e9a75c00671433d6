export const STYLE = `
:root { color-scheme: light dark; --line: #8884; --red: #e5484d; --green: #2f9e5b; --amber: #c07f00 }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem; overflow-wrap: anywhere }
h2 { font-size: 1.2rem; margin-top: 2rem }
.tiles { display: flex; flex-wrap: wrap; gap: .75rem; padding: 0; list-style: none }
.tiles li { border: 1px solid var(--line); border-radius: 6px; padding: .5rem 1rem; min-width: 6rem }
.tiles b { display: block; font-size: 1.6rem }
.good b { color: var(--green) }
.warning b, span.warning { color: var(--amber) }
.error b, span.error { color: var(--red) }
body > details { border: 1px solid var(--line); border-radius: 6px; margin: .5rem 0; padding: .4rem .75rem }
summary { cursor: pointer }
p { margin: .6rem 0 .3rem; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100%; table-layout: fixed; font: 12.5px/1.5 ui-monospace, monospace }
td, th { padding: 1px .5rem; text-align: left; vertical-align: top; overflow-wrap: anywhere }
code { font: inherit }
.places td:first-child { width: 34% }
.map tr + tr, .places tr { border-top: 1px solid var(--line) }
.diff { margin: .5rem 0 }
.diff col:nth-child(odd) { width: 3.6rem }
.diff th { background: #8882; font-weight: normal }
.diff td { white-space: pre-wrap }
.diff td:nth-child(odd) { text-align: right; opacity: .6 }
.del { background: #e5484d22 }
.ins { background: #2f9e5b22 }
del { background: #e5484d55; text-decoration: none }
ins { background: #2f9e5b55; text-decoration: none }
.more { opacity: .7 }
`
