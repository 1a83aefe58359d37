import { isRecord, readList, readOptions, readText } from '../../base/arguments'
import { invalid } from '../../base/errors'
import { isName, NO_PARAMETERS } from '../../formats/ical/content-line'
import { isOtherComponent } from '../../formats/ical/properties'
import { component, formatLine } from '../../formats/ical/write/syntax'
import { checkNesting } from '../../formats/limits'
import type { CalendarComponent, CalendarProperty } from '../types'

// Checks the lines and components that a caller wants written as they are.

export function readProperties(
  value: unknown,
  list: string,
  isOwnField?: (name: string) => boolean,
): CalendarProperty[] {
  return readList(value ?? [], list).map((item, index) => {
    const field = `${list}[${index}]`
    const property = readOptions(item, ['name', 'parameters', 'value'], field)
    const name = readName(property.name, `${field}.name`)
    if (name === 'BEGIN' || name === 'END' || isOwnField?.(name)) {
      throw invalid('INVALID_ARGUMENT', `${field}.name`, name, `the event's own fields and schedule write that line`)
    }
    const parameters = readParameters(property.parameters, `${field}.parameters`)
    return { name, parameters, value: readText(property.value, `${field}.value`) }
  })
}

function readParameters(value: unknown, field: string): CalendarProperty['parameters'] {
  if (value === undefined || value === NO_PARAMETERS) return NO_PARAMETERS
  if (!isRecord(value)) throw invalid('INVALID_ARGUMENT', field, value, 'give an object of strings')
  return Object.fromEntries(
    Object.entries(value).map(([key, text]) => {
      const name = readName(key, `a key of ${field}`)
      return [name, readText(text, `${field}.${name}`)]
    }),
  )
}

export function readName(value: unknown, field: string): string {
  const name = readText(value, field).toUpperCase()
  if (isName(name)) return name
  throw invalid('INVALID_ARGUMENT', field, value, 'use letters, digits and hyphens')
}

export function readOtherComponents(value: unknown, list: string, depth = 1): CalendarComponent[] {
  checkNesting(depth, 'calendar')
  return readList(value ?? [], list).map((item, index) => {
    const field = `${list}[${index}]`
    const given = readOptions(item, ['name', 'properties', 'components'], field)
    const name = readName(given.name, `${field}.name`)
    if (!isOtherComponent(name))
      throw invalid('INVALID_ARGUMENT', `${field}.name`, name, 'put events in the list of events')
    const properties = readProperties(given.properties, `${field}.properties`)
    return { name, properties, components: readOtherComponents(given.components, `${field}.components`, depth + 1) }
  })
}

export function componentLines({ name, properties, components }: CalendarComponent): string[] {
  return component(name, [...properties.map(formatLine), ...components.flatMap(componentLines)])
}
