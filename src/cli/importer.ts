/** The name under which the launcher gives the bundle its `import()`. */
export const IMPORTER = '#import'
