/** The part of the `xpath` package that is used. Its own types would bring in the DOM's. */
declare module 'xpath/xpath.js' {
  const xpath: {
    parse(expression: string): {
      select<Node>(options: { node: Node; namespaces: Record<string, string> }): Node[]
    }
  }
  export default xpath
}
