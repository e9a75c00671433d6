declare module 'markdown-it-footnote' {
  const plugin: (parser: unknown) => void
  export default plugin
}

declare module 'markdown-it-deflist' {
  const plugin: (parser: unknown) => void
  export default plugin
}
