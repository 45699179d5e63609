/** Tables are built when first used, so that start-up pays for none of them. */

export function lazy<T>(build: () => T): () => T {
  let value: T | undefined
  return () => (value ??= build())
}
