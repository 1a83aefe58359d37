const specimens: object[] = []

/**
 * For a class whose instances are all short-lived. A full collection that finds none makes V8 forget their shape, and
 * discard all the optimised code that relies on it.
 */
export function keepOptimized(specimen: object): void {
  specimens.push(specimen)
}
