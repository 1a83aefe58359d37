import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { connectToServer } from '../../examples/booking/database.mjs'
import { createTable } from '../../examples/booking/store.mjs'
import { NOW, serveBookings } from '../support/booking-example'
import { usePostgres } from './support/database'
import { eventually, PATIENCE } from './support/processes'
import { findProgram } from './support/servers'

const newDatabase = usePostgres()

let browser: Browser
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findProgram('chromium', []), args: ['--disable-quic'] })
})
afterAll(() => browser?.close())

/** The visitor is in Kathmandu, 5:45 ahead of UTC, where no host is. */
async function openPage(viewport = { width: 900, height: 900 }) {
  const { url, select } = await newDatabase({ withTables: false })
  const database = await connectToServer(url)
  onTestFinished(() => database.close())
  await createTable(database)
  const api = await serveBookings(database)

  const page = await browser.newPage({ timezoneId: 'Asia/Kathmandu', locale: 'en-GB', viewport })
  const errors = []
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  page.on('pageerror', (error) => errors.push(error)).on('dialog', (dialog) => dialog.accept())
  page.setDefaultTimeout(PATIENCE / 2)
  await page.clock.setFixedTime(NOW)
  await page.goto(api.url)
  await page.locator('#slots input').first().waitFor()

  const shows = (selector, expected) =>
    eventually(async () => expect(await page.locator(selector).allTextContents()).toEqual(expected))
  return {
    api,
    page,
    shows,
    says: (pattern) => shows('#message', [expect.stringMatching(pattern)]),
    choose: (name) => page.getByRole('radio', { name }).check(),
    press: (name) => page.getByRole('button', { name }).click(),
    stored: async () =>
      (await select('select * from appointments where not cancelled order by starts_at, seats')).map(
        (row) => `${row.type} ${row.hosts} ${row.starts_at.toISOString().slice(5, 16)} ${row.seats} ${row.data.name}`,
      ),
  }
}

it(`books, reschedules and cancels in the visitor's zone, and shows a name as text`, async () => {
  const { page, shows, says, choose, press, stored } = await openPage()
  await page.getByLabel('Day', { exact: true }).fill('2027-03-15')
  await page.getByLabel('With', { exact: true }).selectOption('New York tutor')
  // The last lesson in New York's Monday is on Kathmandu's Monday only just.
  await shows('#slots b', ['18:45', '19:45', '20:45', '21:45', '22:45', '23:45'])
  await shows('#zone', [expect.stringMatching(/Asia\/Kath?mandu/)])

  const name = '<img src=x onerror=alert(1)> & <i>co</i>'
  await choose('19:45')
  await page.getByLabel('Your name').fill(name)
  await press('Book')
  await says(/^Booked for Mon,? 15 Mar, 19:45/)
  expect(await stored()).toEqual([`lesson newYork 03-15T14:00 1 ${name}`])

  await page.reload()
  await shows('li small', [`${name} · New York tutor`])
  await press('Reschedule')
  await page.getByLabel('Day', { exact: true }).fill('2027-03-16')
  await choose('14:15 Rome tutor')
  await press('Move to this time')
  await says(/^Moved to Tue,? 16 Mar, 14:15/)
  expect(await stored()).toEqual([`lesson rome 03-16T08:30 1 ${name}`])

  await press('Cancel')
  await says(/^Cancelled: Private lesson/)
  await shows('li', [])
  expect(await stored()).toEqual([])
})

it('lists a slot on the day that it has for the visitor, and leads on from an empty day', async () => {
  const { page, shows, choose, press } = await openPage()
  await choose('Oral exam')
  await shows('#no-slots button', [expect.stringMatching(/^Go to Mon,? 15 Mar$/)])
  await press('Go to')
  await shows('#slots label:first-child', ['18:45 Rome tutor and New York tutor'])

  // Before New York's clocks change, its Friday lesson at 14:00 is on Saturday in Kathmandu.
  await choose('Private lesson')
  await page.getByLabel('Day', { exact: true }).fill('2027-03-13')
  await shows('#slots b', ['00:45', '20:45', '21:45', '22:45'])
})

it(`takes a class booking by keyboard alone, at a phone's width`, async () => {
  const { page, shows, says, stored } = await openPage({ width: 320, height: 640 })
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name)
  }
  const tabTo = async (selector) => {
    for (let tabs = 0; tabs < 12 && (await page.locator(`${selector}:focus`).count()) === 0; tabs++) await keys('Tab')
  }
  await keys('Tab', 'ArrowDown')
  await shows('#slots label', ['17:45 6 seats left', '23:45 6 seats left'])
  await tabTo('#seats')
  await keys('ArrowDown')
  await shows('#slots b', ['17:45', '23:45'])
  await keys('Tab', 'ArrowDown', 'Tab')
  const name = 'w'.repeat(60)
  await page.keyboard.type(name)
  await keys('Enter')
  await says(/^Booked/)
  expect(await stored()).toEqual([`class classroom 03-12T18:00 2 ${name}`])
  await shows('#slots small', ['6 seats left', '4 seats left'])
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)

  await keys('Tab', 'Tab', 'Enter')
  await says(/^Cancelled/)
  expect(await stored()).toEqual([])
})

it('says so when someone else was quicker, and takes the slot off the page', async () => {
  const { api, page, shows, says, choose, press } = await openPage()
  await choose('Conversation class')
  await choose('23:45 6 seats')
  await page.getByLabel('Your name').fill('Second')
  await api.book('class', '2027-03-12T18:00Z', { seats: 6 })
  await press('Book')
  await says(/^There is no room left/)
  await shows('#slots b', ['17:45'])
})

it('books once when an answer is lost and the visitor tries again', async () => {
  const { page, says, choose, press, stored } = await openPage()
  const loseAnswer = async (route) => {
    await route.fetch()
    await route.abort()
  }
  await page.route('**/appointments/*', loseAnswer, { times: 1 })
  await choose('Conversation class')
  await choose('23:45 6 seats')
  await page.getByLabel('Your name').fill('Patient')
  await press('Book')
  await says(/did not answer/)
  expect(await stored()).toHaveLength(1)
  await press('Book')
  await says(/^Booked/)
  expect(await stored()).toEqual(['class classroom 03-12T18:00 1 Patient'])
})
