// Finds entities in files that no DOCTYPE names. Publican loads such a file automatically, and
// other builds generate the root file that names it.

import { readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import { sourceFromText } from '../../../base/disk/source.js'
import { say } from '../../../base/messages/wording.js'
import type { Place } from '../../../base/model/tree.js'
import { mayBeFile, realPath } from '../files/disk.js'
import { headOf } from '../files/head.js'
import { Unreadable } from '../files/problem.js'
import { madeFrom } from '../files/templates.js'
import type { Document, Dtd, Entity, Sources } from './document.js'
import { readDtd } from './dtd.js'
import { skipMiscellany } from './prolog.js'

const EXTENSION = /\.(ent|xml|sgml?)$/i

function meaningOf(entity: Entity): string {
  return 'value' in entity ? entity.value.text : entity.systemId
}

export class StrayEntities {
  private readonly byFolder = new Map<string, Map<string, Dtd>>()
  private readonly told = new Set<string>()

  constructor(private readonly sources: Sources) {}

  /**
   * Looks in the entity files beside a document. `book.ent` wins for `book.xml`; otherwise all
   * files that define the entity must agree. A file from elsewhere, such as a brand's, then gets
   * those of the input's folder.
   */
  find(name: string, document: Document, place: Place): Entity | undefined {
    const own = dirname(document.path)
    const [input = own] = this.sources.disk.roots
    return this.findIn(own, name, document, place) ?? this.findIn(input, name, document, place)
  }

  private findIn(
    folder: string,
    name: string,
    document: Document,
    place: Place,
  ): Entity | undefined {
    const lists = memo(this.byFolder, folder, () => this.listsIn(folder, document.dtd.isSgml))
    const stem = (path: string): string => madeFrom(path).replace(/\.\w+$/, '')
    const all = [...lists].flatMap(([path, { entities }]) => {
      const entity = entities.get(name)
      return entity ? { path, entity } : []
    })
    const own = all.find(({ path }) => stem(path) === stem(document.path))
    const found = own ?? all[0]
    if (!found || (!own && all.some(({ entity }) => meaningOf(entity) !== meaningOf(found.entity))))
      return undefined
    if (!this.told.has(`${found.path}\0${document.path}`)) {
      const reason = say`entities that no DOCTYPE declares are taken from ${basename(found.path)}`
      document.notices.push({ severity: 'note', ruleId: 'found', reason, where: place })
      this.told.add(`${found.path}\0${document.path}`)
    }
    return found.entity
  }

  private listsIn(folder: string, isSgml: boolean): Map<string, Dtd> {
    const { disk } = this.sources
    const lists = new Map<string, Dtd>()
    for (const name of disk.allows(folder) ? readdirSync(folder).sort() : []) {
      const path = EXTENSION.test(madeFrom(name)) ? realPath(join(folder, name)) : undefined
      const head = (path && disk.allows(path) && mayBeFile(path) && headOf(path)) || ''
      if (!path || !/^<!ENTITY\s/i.test(head.slice(skipMiscellany(head, 0)))) continue
      const doctype = {
        file: sourceFromText(path, ''),
        offset: 0,
        text: '',
        publicId: undefined,
        systemId: name,
        subset: undefined,
        isSgml,
      }
      try {
        lists.set(path, readDtd(doctype, this.sources))
      } catch (error) {
        // Nothing asked for this file, so its faults are no concern of the run.
        if (!(error instanceof Unreadable)) throw error
      }
    }
    return lists
  }
}
