// What a manual's build files say. They are only read, and nothing in them is run.

export interface Fact {
  value: string
  /** The file that says so, as messages name it. */
  source: string
}

export interface Build {
  /** The project's name. */
  readonly name: Fact | undefined
  /** The Publican brand, which has the files under `Common_Content/`. */
  readonly brand: Fact | undefined
  /** Each text that the build replaces, with its delimiters: `@VERSION@`, `#DATE#`. */
  readonly placeholders: ReadonlySet<string>
  /** What the build would give an entity, a placeholder or a file, if that is known without running it. */
  valueFor(name: string): Fact | undefined
  /** All values of a profiling attribute that some edition keeps. Undefined if one keeps everything. */
  profileFor(attribute: string, output?: 'site' | 'man'): Fact | undefined
  /** The first build file that has a file's name, outside its comments. */
  naming(path: string): string | undefined
  /** The first build file that has a rule or a command that writes a file of that name. */
  making(path: string): string | undefined
  /** The first build file that matches, outside its comments. */
  matching(pattern: RegExp): string | undefined
}
