/** Every declaration exported here is registered, for the ISDB profiles. */
export * from './network.ts'
export * from './access.ts'
export * from './component.ts'
