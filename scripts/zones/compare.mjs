// Prints, as JSON, which of the named zones differ between the bundled data and a zoneinfo directory.
import { loadTimeZones, toZoned, transitionsBetween } from 'ostinato'

const [directory, ...names] = process.argv.slice(2)

/** @param {string} source */
function histories(source) {
  loadTimeZones(source)
  return names.map((name) => {
    try {
      return JSON.stringify([toZoned('0001-06-01', name), transitionsBetween(name, '0001-06-01', '2600-01-01')])
    } catch (error) {
      if (error.code === 'INVALID_TIME_ZONE') return 'absent'
      throw error
    }
  })
}

const bundled = histories('bundled')
const released = histories(directory)
console.log(JSON.stringify(names.filter((_, index) => bundled[index] !== released[index])))
