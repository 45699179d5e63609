/** Every declaration exported here is registered, for the ISDB profiles. */
export * from './access.ts'
export * from './broadcaster.ts'
export * from './component.ts'
export * from './download.ts'
export * from './event.ts'
export * from './ginga.ts'
export * from './network.ts'
export * from './programme-index.ts'
