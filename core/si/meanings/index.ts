/** Raw values in words, for the tree view and for any other code that shows them. */
export * from './access.ts'
export * from './component.ts'
export * from './rating.ts'
export * from './service-type.ts'
export * from './station.ts'
export * from './status.ts'
export * from './stream-type.ts'
