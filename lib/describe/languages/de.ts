import type { Formats, Unit } from '../formats'
import type { Language } from '../language'
import { inSpokenOrder, rankWord } from '../ranks'

// After "am" and "in der" an ordinal ends in -en whatever the gender, so one form serves.
const RANKS = {
  first: ['ersten', 'zweiten', 'dritten', 'vierten', 'fünften'],
  last: ['', 'vor', 'dritt', 'viert', 'fünft', 'sechst', 'siebt', 'acht', 'neunt', 'zehnt', 'elft', 'zwölft'],
}
const UNITS: Record<Unit, [accusative: string, genitive: string]> = {
  second: ['jede Sekunde', 'jeder Sekunde'],
  minute: ['jede Minute', 'jeder Minute'],
  hour: ['jede Stunde', 'jeder Stunde'],
  day: ['jeden Tag', 'jedes Tages'],
  week: ['jede Woche', 'jeder Woche'],
  month: ['jeden Monat', 'jedes Monats'],
  year: ['jedes Jahr', 'jedes Jahres'],
}

export function german({ and, amount, number, numbers }: Formats): Language {
  const rank = (n: number): string =>
    n > 0 ? (rankWord(n, RANKS) ?? `${n}.`) : `${rankWord(n, RANKS) ?? `${-n}.-`}letzten`
  const ranks = (positions: readonly number[]): string => and(inSpokenOrder(positions).map(rank))
  // Intl adds "Uhr" to a bare hour only. It is said once, after the last time, and never after AM or PM.
  const bare = (time: string): string => time.replace(' Uhr', '')
  const clock = (times: string): string => (/\d$/.test(times) ? `${times} Uhr` : times)
  const past = (values: readonly number[], unit: string, whole: string): string => {
    if (values.join() === '0') return `zur vollen ${whole}`
    return `${values.length === 1 ? `zur ${unit}` : `zu den ${unit}n`} ${numbers(values, 'bis')}`
  }
  const times = (count: number): string => ['einmal', 'zweimal'][count - 1] ?? `${number(count)}-mal`
  return {
    every: (n, unit) => (n === 1 ? UNITS[unit][0] : `alle ${amount(n, unit)}`),
    everyWeekday: 'jede Woche von Montag bis Freitag',
    onWeekdays: 'montags bis freitags',
    // A Werktag would include Saturday, and an Arbeitstag would leave out holidays.
    nouns: { day: 'Tag', weekday: 'Wochentag (Montag bis Freitag)', weekendDay: 'Wochenendtag' },
    onDaysOfWeek: (names) => `am ${and(names)}`,
    onEvery: (names) => and(names.map((name) => `${name.toLowerCase()}s`)),
    onNth: (positions, noun) => `am ${ranks(positions)} ${noun}`,
    onMonthDays: (days) => `am ${numbers(days, 'bis', (day) => `${day}.`)}`,
    onWeekdayThe: (name, day) => `am ${name}, dem ${day}.`,
    ofTheMonth: 'des Monats',
    ofEveryMonth: 'jedes Monats',
    ofTheYear: 'des Jahres',
    ofMonths: (names) => `im ${and(names)}`,
    inMonths: (names) => `im ${and(names)}`,
    inWeeks: (weeks) => `in ${weeks.length === 1 ? 'Kalenderwoche' : 'den Kalenderwochen'} ${numbers(weeks, 'bis')}`,
    inNthWeek: (positions) => `in der ${ranks(positions)} Kalenderwoche`,
    butOnly: (limits) => `aber ${and(limits.map((limit) => `nur ${limit}`))}`,
    keeping: (positions, unit) => `davon nur am ${ranks(positions)} Termin ${UNITS[unit][1]}`,
    weeksStartOn: (name) => `die Woche beginnt am ${name}`,
    missingDays: {
      backward: 'in zu kurzen Monaten am nächstfrüheren Tag',
      forward: 'in zu kurzen Monaten am nächstspäteren Tag',
    },

    at: (all) => `um ${clock(and(all.map(bare)))}`,
    between: (first, last) => `von ${first} bis ${clock(last)}`,
    atMinutes: (minutes) => past(minutes, 'Minute', 'Stunde'),
    atSeconds: (seconds) => past(seconds, 'Sekunde', 'Minute'),
    fromStart: {
      hour: 'Stunde wie bei der Startzeit',
      minutes: 'Minuten wie bei der Startzeit',
      both: 'Stunde und Minuten wie bei der Startzeit',
    },
    inElapsedTime: 'nach verstrichener Zeit',
    allDay: 'ganztägig',
    lasting: (duration) => `${duration} lang`,
    shifted: (duration, isLater) => `jeweils um ${duration} ${isLater ? 'nach hinten verschoben' : 'vorverlegt'}`,

    on: (date) => `am ${date}`,
    from: (date) => `ab dem ${date}`,
    until: (date) => `bis zum ${date}`,
    fromUntil: (first, last) => `vom ${first} bis zum ${last}`,
    endingBefore: (date) => `letztmals vor dem ${date}`,
    times: (count) => `${count === 1 ? 'nur' : 'insgesamt'} ${times(count)}`,
    atMost: (count) => `höchstens ${times(count)}`,

    labelled: (label, text) => `${label}: ${text}`,
    never: 'nie',
    also: (text) => `außerdem ${text}`,
    except: (text) => `entfällt ${text}`,
    insteadOf: (moved, date) => `${moved}, statt am ${date}`,
    asChanged: (text) => `${text}, statt des üblichen Termins`,
    nothing: (when) => `keine Termine ${when}`,
    timeZone: (name) => `Zeitzone: ${name}`,
    skipsNonexistent: 'eine bei der Zeitumstellung übersprungene Uhrzeit entfällt',
    takesLastRepeated: 'bei einer durch die Zeitumstellung doppelten Uhrzeit gilt die spätere',
  }
}
