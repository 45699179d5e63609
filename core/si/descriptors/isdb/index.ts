/** Every declaration exported here is registered, for the ISDB profiles. */
export * from './network.ts'
