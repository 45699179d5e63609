/**
 * Preloaded into the program and its threads, it moves their wall clock by VIGIA_TEST_CLOCK_SHIFT_MS. A data folder is
 * then always opened at the same date, and retention never prunes it, in whichever year the test runs.
 */
const shiftMs = Number(process.env.VIGIA_TEST_CLOCK_SHIFT_MS)
const realNow = Date.now
Date.now = () => realNow() + shiftMs
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [Date.now()], newTarget),
})
