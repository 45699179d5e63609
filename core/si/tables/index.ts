/** Every table declaration exported here is registered. */
export * from './data.ts'
export * from './download.ts'
export * from './isdb.ts'
export * from './psi.ts'
export * from './si.ts'
