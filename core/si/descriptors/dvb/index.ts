/** Every declaration exported here is registered, for DVB and for ISDB, which builds on it. */
export * from './event.ts'
export * from './network.ts'
export * from './service.ts'
export * from './audio.ts'
export * from './delivery.ts'
export * from './private.ts'
export * from './subtitles.ts'
