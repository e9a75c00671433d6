// Tells the language that the name of a folder or a file stands for.
import { words } from '../../../base/common/collections.js'
import { madeFrom } from './templates.js'

const CODES =
  words(`af am ar as ast az be bg bn br bs ca cs cy da de el en eo es et eu fa fi fo fr ga
  gl gu he hi hr hu hy id is it ja jp ka kk km kn ko ku lt lv mk ml mn mr ms nb nds ne nl nn no oc or
  pa pl pt ro ru si sk sl sq sr sv ta te tg th tr tw ug uk ur uz vi wa xh zh`)

/** `de` for `de`, `pt-br` for `pt_BR`, and `en` for `C`, the folder of originals in GNOME's layout. */
export function languageNamed(name: string): string | undefined {
  if (name === 'C') return 'en'
  const [, code = '', rest = ''] =
    /^([a-z]{2,3})((?:[-_][A-Za-z]{2}|[-_]Han[st])?(?:@\w+)?)$/.exec(name) ?? []
  return CODES.has(code) ? code + rest.toLowerCase().replace('_', '-') : undefined
}

/** The first language in a relative path, as in `de/a.xml`, `doc.de/a.xml` or `a-de.xml`. */
export function languageInPath(
  path: string,
): { language: string; place: string; stem: string } | undefined {
  const parts = path.split('/')
  const file = parts.at(-1) ?? ''
  for (const [index, part] of parts.entries()) {
    const isFile = index === parts.length - 1
    const name = isFile ? madeFrom(part).replace(/\.\w+$/, '') : part
    const tags = [
      isFile ? '' : name,
      /[._-]([a-z]{2}[-_][A-Z]{2})$/.exec(name)?.[1],
      /[._-]([a-z]{2})$/.exec(name)?.[1],
    ]
    const tag = tags.find((each) => each && languageNamed(each)) ?? ''
    const language = languageNamed(tag)
    if (!language) continue
    const stem = isFile ? name.slice(0, -tag.length - 1) + part.slice(name.length) : file
    return { language, place: parts.slice(0, index + 1).join('/'), stem }
  }
  return undefined
}
