/** Calls `stop` on Ctrl-C or SIGTERM, until the returned function is called. A launcher can pass a signal on twice. */
export function onStopSignal(stop: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM'] as const
  for (const signal of signals) process.on(signal, stop)
  return () => {
    for (const signal of signals) process.off(signal, stop)
  }
}
