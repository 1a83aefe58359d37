// The page. It sends and receives instants, and shows them in the browser's own zone.

/** @import { Appointment } from '../store.mjs' */
/**
 * @typedef {ReturnType<import('../service.mjs').Service['menu']>} Menu
 * @typedef {{ startsAt: string, hosts: string[], seatsLeft: number }} Slot
 */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id))
const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id))
const form = /** @type {HTMLFormElement} */ (byId('form'))
const picked = (/** @type {string} */ name) => String(new FormData(form).get(name) ?? '')

const asDay = new Intl.DateTimeFormat(undefined, { weekday: 'short', day: 'numeric', month: 'short' })
const asTime = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' })
const when = (/** @type {Appointment} */ { startsAt }) =>
  `${asDay.format(new Date(startsAt))}, ${asTime.format(new Date(startsAt))}`
const dayOf = (/** @type {Date} */ date) =>
  new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)

/** @type {Menu} */
let menu
/** @type {Appointment | undefined} */
let moving
/** The booking whose answer has not come. Sending it again uses the same id, so it cannot be booked twice. */
let unanswered = { id: '', request: '' }
let searches = 0
let isSending = false

const offerOf = (/** @type {string} */ type) => menu.types.find((offer) => offer.type === type)
const titlesOf = (/** @type {string[]} */ hosts) => hosts.map((host) => menu.hosts[host] ?? host)

/** There are no accounts: this browser keeps the ids of its own appointments. @returns {string[]} */
const myIds = () => JSON.parse(localStorage.getItem('appointments') ?? '[]')
const keepIds = (/** @type {string[]} */ ids) => localStorage.setItem('appointments', JSON.stringify([...new Set(ids)]))

/**
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
async function call(method, path, body) {
  const headers = { 'content-type': 'application/json' }
  const response = await fetch(path, { method, headers, body: JSON.stringify(body) }).catch(() => {
    throw new Error('The server did not answer. It is safe to try again.')
  })
  const answer = await response.json()
  if (!response.ok) throw new Error(answer.error, { cause: response.status })
  return answer
}

/**
 * Strings become text nodes, so nothing that a visitor typed is ever read as HTML.
 * @param {string} tag
 * @param {Partial<HTMLInputElement>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

/** @type {(title: string, detail: string) => HTMLElement} */
const caption = (title, detail) => element('span', {}, element('b', {}, title), ' ', element('small', {}, detail))

/** @type {(name: string, value: string, checked: boolean, label: HTMLElement) => HTMLElement} */
const radio = (name, value, checked, label) =>
  element('label', { className: 'choice' }, element('input', { type: 'radio', name, value, checked }), label)

/** @type {(text: string, action: () => Promise<void>, ariaLabel?: string) => HTMLElement} */
const button = (text, action, ariaLabel = text) =>
  element('button', { type: 'button', ariaLabel, onclick: () => action().catch(complain) }, text)

/** Focus follows the message, which scrolls it into view on a phone. @param {string} text */
function say(text, className = '') {
  Object.assign(byId('message'), { textContent: text, className }).focus()
}
const complain = (/** @type {Error} */ error) => say(error.message, 'error')

/** @type {(days: number) => Promise<Slot[]>} */
function findSlots(days) {
  // A time without an offset is local, so the day is the visitor's own, however long it is.
  const [from, to] = [new Date(`${field('day').value}T00:00`), new Date(`${field('day').value}T00:00`)]
  to.setDate(to.getDate() + days)
  const query = new URLSearchParams({ from: from.toISOString(), to: to.toISOString() })
  query.set('type', moving?.type ?? picked('type'))
  query.set('seats', String(moving?.seats ?? field('seats').value))
  if (field('host').value) query.set('host', field('host').value)
  if (moving) query.set('moving', moving.id)
  return call('GET', `slots?${query}`)
}

async function showSlots() {
  const search = ++searches
  const chosen = picked('startsAt')
  // The old times go at once, so that nobody books one of them for the new day.
  byId('slots').replaceChildren()
  byId('no-slots').replaceChildren()
  if (!field('day').validity.valid) return byId('no-slots').append('Choose a day from today on.')
  byId('times').textContent = `Times on ${asDay.format(new Date(`${field('day').value}T12:00`))}`
  const slots = await findSlots(1)
  const [next] = slots.length === 0 ? await findSlots(31) : []
  if (search !== searches) return

  const offer = offerOf(moving?.type ?? picked('type'))
  for (const { startsAt, hosts, seatsLeft } of slots) {
    const who = titlesOf(hosts).join(offer?.hosts.length ? ' or ' : ' and ')
    const detail = offer?.seats === 1 ? who : `${seatsLeft} ${seatsLeft === 1 ? 'seat' : 'seats'} left`
    byId('slots').append(
      radio('startsAt', startsAt, startsAt === chosen, caption(asTime.format(new Date(startsAt)), detail)),
    )
  }
  if (slots.length === 0) byId('no-slots').append('Nothing is free on this day.')
  if (next) byId('no-slots').append(button(`Go to ${asDay.format(new Date(next.startsAt))}`, () => goTo(next)))
}

/** @param {Slot} slot */
async function goTo({ startsAt }) {
  field('day').value = dayOf(new Date(startsAt))
  await showSlots()
  byId('slots').querySelector('input')?.focus()
}

/** Fits the form to the chosen type, or to the appointment that is being moved. */
function showForm() {
  const { title = '', hosts = [], seats = 1 } = offerOf(moving?.type ?? picked('type')) ?? {}
  byId('heading').textContent = moving ? `Reschedule: ${title}, ${when(moving)}` : 'Book an appointment'
  byId('submit').textContent = moving ? 'Move to this time' : 'Book'
  byId('host').replaceChildren(new Option('Anyone', ''), ...hosts.map((host) => new Option(menu.hosts[host], host)))
  byId('seats').replaceChildren(...Array.from({ length: seats }, (_, index) => new Option(String(index + 1))))
  byId('host-field').hidden = hosts.length < 2
  byId('seats-field').hidden = seats === 1 || Boolean(moving)
  byId('types-field').hidden = byId('name-field').hidden = field('name').disabled = Boolean(moving)
  byId('keep').hidden = !moving
  return showSlots()
}

async function showAppointments() {
  /** @type {(id: string) => Promise<Appointment | undefined>} */
  const load = (id) =>
    /** @type {Promise<Appointment>} */ (call('GET', `appointments/${id}`)).catch((/** @type {Error} */ error) => {
      if (error.cause !== 404) throw error
      return undefined
    })
  const mine = (await Promise.all(myIds().map(load))).filter((appointment) => appointment !== undefined)
  mine.sort((a, b) => a.startsAt.localeCompare(b.startsAt))
  byId('appointments').replaceChildren(...mine.map(listItem))
  byId('mine').hidden = mine.length === 0
}

/** @param {Appointment} appointment */
function listItem(appointment) {
  const { type, hosts, seats, data } = appointment
  const title = `${offerOf(type)?.title ?? type}, ${when(appointment)}`
  const detail = [data?.name, titlesOf(hosts).join(' and '), ...(seats > 1 ? [`${seats} seats`] : [])].join(' · ')
  const buttons = [
    button('Reschedule', () => setMoving(appointment), `Reschedule ${title}`),
    button('Cancel', () => cancel(appointment, title), `Cancel ${title}`),
  ]
  return element('li', {}, caption(title, detail), element('div', { className: 'buttons' }, ...buttons))
}

/** @param {Appointment} [appointment] */
function setMoving(appointment) {
  moving = appointment
  if (moving) field('day').value = dayOf(new Date(moving.startsAt))
  byId('message').textContent = ''
  byId('day').focus()
  return showForm()
}

/** @type {(appointment: Appointment, title: string) => Promise<void>} */
async function cancel({ id }, title) {
  if (!confirm(`Cancel ${title}?`)) return
  await call('DELETE', `appointments/${id}`)
  keepIds(myIds().filter((other) => other !== id))
  await finish(`Cancelled: ${title}.`)
}

async function submit() {
  const choice = { startsAt: picked('startsAt'), host: field('host').value || undefined }
  if (!choice.startsAt) throw new Error('Choose a time first.')
  if (moving) return finish(`Moved to ${when(await call('PATCH', `appointments/${moving.id}`, choice))}.`)

  const booking = { ...choice, type: picked('type'), seats: Number(field('seats').value), name: field('name').value }
  const request = JSON.stringify(booking)
  if (unanswered.request !== request)
    unanswered = { id: crypto.getRandomValues(new BigUint64Array(3)).join('-'), request }
  // The id is kept before it is sent, so the appointment is listed even if its answer is lost.
  keepIds([...myIds(), unanswered.id])
  const text = `Booked for ${when(await call('PUT', `appointments/${unanswered.id}`, booking))}.`
  unanswered = { id: '', request: '' }
  await finish(text)
}

/** @param {string} text */
async function finish(text) {
  moving = undefined
  byId('slots').replaceChildren()
  await Promise.all([showAppointments(), showForm()])
  say(text)
}

form.addEventListener('submit', async (event) => {
  event.preventDefault()
  if (isSending) return
  isSending = true
  await submit().catch(async (/** @type {Error} */ error) => {
    // Someone else was quicker, so the times on the screen are out of date.
    if (error.cause === 409) await showSlots().catch(complain)
    complain(error)
  })
  isSending = false
})
byId('types').addEventListener('change', () => showForm().catch(complain))
byId('keep').addEventListener('click', () => setMoving().catch(complain))
for (const id of ['day', 'host', 'seats']) byId(id).addEventListener('change', () => showSlots().catch(complain))

async function start() {
  menu = await call('GET', 'menu')
  document.title = byId('title').textContent = menu.title
  byId('zone').textContent = `in your zone, ${asTime.resolvedOptions().timeZone.replaceAll('_', ' ')}`
  for (const [index, { type, title, description }] of menu.types.entries()) {
    byId('types').append(radio('type', type, index === 0, caption(title, description)))
  }
  field('day').value = field('day').min = dayOf(new Date())
  form.hidden = false
  await Promise.all([showAppointments(), showForm()])
}
start().catch(complain)
