/** A set from a list of words. */
export function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/))
}

/** The value for a key, made and stored on first use. */
export function memo<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key)
  if (value === undefined) {
    value = make()
    map.set(key, value)
  }
  return value
}

/** `push(...items)`, which overflows the stack on a long list. */
export function extend<Item>(list: Item[], items: Item[]): void {
  for (const item of items) list.push(item)
}

export function listed<Item>(items: Item | Item[]): Item[] {
  return Array.isArray(items) ? items : [items]
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) memo(groups, keyOf(item), (): Item[] => []).push(item)
  return groups
}

/** Orders by code unit: unlike `localeCompare`, the same on every machine. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0
}

/** Binary search for the first item that passes `test`. All later items must pass it too. */
export function firstIndex<Item>(items: ArrayLike<Item>, test: (item: Item) => boolean): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (test(items[middle] as Item)) high = middle
    else low = middle + 1
  }
  return low
}

/** `1,024`. */
export function figure(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** `1 page`, `2 pages`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${figure(amount)} ${amount === 1 ? noun : plural}`
}

/** `a, b and 3 more`. */
export function listOf(items: string[], most = Number.POSITIVE_INFINITY): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

/** A table's value for a key from the source, which may be a name such as `constructor`. */
export function lookUp(table: Record<string, string> | undefined, key: string): string | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined
}

export function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0)
}

/** `a` to `z`, then `aa`. */
export function alphabetic(number: number): string {
  if (number < 1) return ''
  return alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26))
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
})

export function roman(number: number): string {
  const [numeral = '', value = 0] = ROMAN.find(([, each]) => each <= number) ?? []
  return value ? numeral + roman(number - value) : ''
}
