// SGML ids ignore case but Markdown anchors do not, so each reference is respelled like its id.
import { isElement, type Node, walk } from '../../../../base/model/tree.js'

const REFERENCES = ['linkend', 'linkends', 'endterm', 'otherterm', 'zone', 'startref', 'arearefs']

export function matchIdCase(nodes: Node[]): void {
  const roots = nodes.filter(isElement)
  const spellings = new Map<string, string>()
  for (const root of roots) {
    walk(root, ({ attributes }) => {
      const id = attributes.id?.trim()
      if (id && !spellings.has(id.toLowerCase())) spellings.set(id.toLowerCase(), id)
    })
  }
  for (const root of roots) {
    walk(root, ({ attributes }) => {
      for (const key of REFERENCES) {
        const value = attributes[key]
        if (value)
          attributes[key] = value.replace(/\S+/g, (id) => spellings.get(id.toLowerCase()) ?? id)
      }
    })
  }
}
