import { callAddon } from './addon'

let isWatching = false

// The addon looks for collected owners whenever it is given another, which a program at rest never does. So a
// throwaway object tells of each collection.
const collections = new FinalizationRegistry<undefined>(() => {
  callAddon((addon) => addon.releaseCollected())
  collections.register({}, undefined)
})

/** Has the addon release `handle` once `owner` is collected, even if the event loop never turns. */
export function keepFor(owner: object, handle: number): void {
  callAddon((addon) => addon.keep(handle, owner))
  if (!isWatching) collections.register({}, undefined)
  isWatching = true
}
