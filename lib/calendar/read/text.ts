import { type ContentLine, unescapeText } from '../../formats/ical/content-line'
import { holdsList, holdsText, isFieldOfEvent, isFieldOfTask, isOtherComponent } from '../../formats/ical/properties'
import type { EventText } from '../event'
import type { CalendarComponent, CalendarProperty } from '../types'
import { type Component, textIn } from './components'

const LIST_ITEM = /(?:\\.|[^,]){1,10000}/g

export function textOf(component: Component): EventText {
  const isOwnField = component.name === 'VTODO' ? isFieldOfTask : isFieldOfEvent
  const { lines, children } = component
  const alarms: CalendarProperty[][] = []
  const text = {
    summary: textIn(component, 'SUMMARY'),
    location: textIn(component, 'LOCATION'),
    description: textIn(component, 'DESCRIPTION'),
    // A copy has no room to spare, and the event keeps it.
    properties: propertiesOf(lines, isOwnField).slice(),
    alarms,
  }
  if (children.length === 0) return text
  for (const child of children) if (child.name === 'VALARM') alarms.push(propertiesOf(child.lines))
  const others = children.filter(({ name }) => name !== 'VALARM' && name !== 'VTIMEZONE')
  return others.length === 0 ? text : { ...text, components: componentsOf(others) }
}

/** Less those that could not be written again. */
export function componentsOf(components: readonly Component[]): CalendarComponent[] {
  return components
    .filter(({ name }) => isOtherComponent(name))
    .map(({ name, lines, children }) => ({ name, properties: propertiesOf(lines), components: componentsOf(children) }))
}

export function propertiesOf(lines: readonly ContentLine[], isLeftOut?: (name: string) => boolean): CalendarProperty[] {
  const properties: CalendarProperty[] = []
  for (const line of lines) {
    if (isLeftOut?.(line.name)) continue
    if (holdsList(line)) {
      for (const item of line.value.match(LIST_ITEM) ?? []) properties.push({ ...line, value: unescapeText(item) })
    } else if (line.value.includes('\\') && holdsText(line)) {
      properties.push({ ...line, value: unescapeText(line.value) })
    } else properties.push(line)
  }
  return properties
}
