import { inspect } from 'node:util'
import * as ostinato from 'ostinato'
import { bookOptions, openingHoursArguments } from './calls.mjs'
import { exercise } from './exercise.mjs'

const { AppointmentBook, Availability } = ostinato
const ALL_TIME = [-8.64e15, 8.64e15]

function openHours({ probe, values, dice }) {
  const [week, options] = openingHoursArguments(values)
  const hours = probe.call(ostinato, 'openingHours', values.worn(week, 10), options)
  if (hours && dice.oneIn(2)) probe.call(hours, 'replaceDay', values.date(), values.worn(values.hours()))
  return hours
}

/** Books or moves an appointment, and checks the answer against the slots. */
function request({ probe, values, dice }, book, id) {
  const rows = () => book.appointmentsBetween(...ALL_TIME)
  const type = dice.pick('visit', 'course')
  const wish = { now: values.ms(-1), ...dice.fields(5, { host: () => dice.pick('a', 'b'), seats: values.amount }) }
  const slots = probe.call(book, 'slotsBetween', type, ...values.window(), { ...wish, limit: 5 }) ?? []
  const start = dice.pick(values.ms(), ...slots.map(({ startMs }) => startMs))
  const offers = probe.call(book, 'slotsBetween', type, start, start + 1, wish)
  const listed = slots.find(({ startMs }) => startMs === start)
  if (listed) probe.expectSame('a slot in another window', offers, [listed])

  const [before, moved] = [rows(), dice.oneIn(3) ? dice.pick(...rows()) : undefined]
  const result = moved
    ? probe.call(book, 'reschedule', moved.id, start, { now: wish.now })
    : probe.call(book, 'book', type, start, { ...wish, id })
  if (!moved && offers) probe.expectSame('whether a start is offered', result?.ok, offers.length === 1)
  if (!result?.ok) probe.expectSame('a book that refused', rows(), before)
  if (dice.oneIn(4)) probe.call(book, 'cancel', dice.pick(id, 'row 0'))
}

export function appointments(context) {
  const { probe, values, dice } = context
  const [a, open] = [openHours(context), openHours(context)]
  if (!a || !open) return false
  if (dice.oneIn(4)) exercise(context, a, 1)
  const b = probe.construct(Availability, {
    open,
    busy: dice.some(1, values.span),
    capacity: dice.pick(1, 2, values.amount()),
  })
  const options = bookOptions(values, { a, b: b ?? open })
  for (const key of ['types', 'appointments']) options[key] = values.worn(options[key], 8)
  const book = probe.construct(AppointmentBook, options)
  if (!book) return false
  for (let step = 0; step < 5; step++) request(context, book, `new ${step}`)

  const rows = JSON.parse(JSON.stringify(book.appointmentsBetween(...ALL_TIME)))
  const copy = probe.insist('loading the rows', () => new AppointmentBook({ ...options, appointments: rows }))
  const question = [dice.pick('visit', 'course'), ...values.window(), { now: values.ms(-1), limit: 20 }]
  if (copy)
    probe.expectSame(
      'the slots after loading',
      ...[copy, book].map((one) => probe.call(one, 'slotsBetween', ...question)),
    )
  probe.insist('showing a book', () => inspect(book))
  return true
}
