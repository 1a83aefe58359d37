import { isRecord, readLabel, readOptions, readText } from '../base/arguments'
import { invalid } from '../base/errors'
import type { CalendarPerson, CalendarProperty } from './types'

// ORGANIZER and ATTENDEE lines as people, and back.

export function peopleIn(properties: readonly CalendarProperty[], role: 'ORGANIZER' | 'ATTENDEE'): CalendarPerson[] {
  return properties
    .filter(({ name }) => name === role)
    .map(({ parameters: { CN, PARTSTAT, EMAIL }, value }) => ({
      // Apple names its own users by a path, and gives their address beside it.
      email: MAILTO.test(value) || EMAIL === undefined ? addressIn(value) : EMAIL,
      ...(CN && { name: CN }),
      ...(PARTSTAT && { status: PARTSTAT.toLowerCase() }),
    }))
}

const MAILTO = /^\s*mailto:/i

export function addressIn(value: string): string {
  if (!MAILTO.test(value)) return value.trim()
  const encoded = value.replace(MAILTO, '').trim()
  try {
    return decodeURIComponent(encoded)
  } catch {
    return encoded
  }
}

/** Whatever could end the address, or begin the headers that a `mailto:` may have (RFC 6068). */
const UNSAFE = /[^\w@.!$'*+=~\u00a0-\uffff-]/g

export function readPerson(value: unknown, role: 'ORGANIZER' | 'ATTENDEE', field: string): CalendarProperty {
  if (!isRecord(value)) throw invalid('INVALID_ARGUMENT', field, value, 'give { email, name, status }')
  const person = readOptions(value, ['email', 'name', 'status'], field)
  const email = readText(person.email, `${field}.email`).replace(MAILTO, '').trim()
  if (email === '') throw invalid('INVALID_ARGUMENT', `${field}.email`, person.email, 'give an address')
  const [name, status] = [readLabel(person.name, `${field}.name`), readLabel(person.status, `${field}.status`)]
  if (status !== undefined && !/^[a-z][a-z-]*$/i.test(status)) {
    throw invalid(
      'INVALID_ARGUMENT',
      `${field}.status`,
      status,
      `use 'needs-action', 'accepted', 'declined' or 'tentative'`,
    )
  }
  const escaped = email.replace(
    UNSAFE,
    (unit) =>
      `%${Buffer.from(unit)
        .toString('hex')
        .toUpperCase()
        .replace(/..(?=.)/g, '$&%')}`,
  )
  return {
    name: role,
    parameters: { ...(name && { CN: name }), ...(status && { PARTSTAT: status.toUpperCase() }) },
    value: /^urn:[\w:-]+$/i.test(email) ? email : `mailto:${escaped}`,
  }
}
