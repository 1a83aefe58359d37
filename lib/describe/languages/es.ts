import type { Formats, Unit } from '../formats'
import type { Language } from '../language'
import { nearAndFar, rankWord } from '../ranks'

const RANKS = {
  first: ['primero', 'segundo', 'tercero', 'cuarto', 'quinto'],
  last: ['último', 'penúltimo', 'antepenúltimo'],
}
const UNITS: Record<Unit, string> = {
  second: 'segundo',
  minute: 'minuto',
  hour: 'hora',
  day: 'día',
  week: 'semana',
  month: 'mes',
  year: 'año',
}

/** One o'clock is singular. */
function theTime(time: string): string {
  return `${/^0?1\b/.test(time) ? 'la' : 'las'} ${time}`
}

export function spanish({ and, amount, number, numbers }: Formats): Language {
  const the = (positions: readonly number[], article: 'el' | 'la', noun: string): string => {
    const rank = (n: number): string => {
      const word = rankWord(n, RANKS) ?? `${n}.º`
      return article === 'la' ? `la ${word.replace(/o$/, 'a').replace('º', 'ª')}` : `el ${word.replace(/ero$/, 'er')}`
    }
    const [near, far] = nearAndFar(positions, RANKS).map(
      (group) => group.length > 0 && `${and(group.map(rank))} ${noun}`,
    )
    return [near, far && `${far} contando desde el final`].filter(Boolean).join(', así como ')
  }
  const numbered = (values: readonly number[], noun: string): string =>
    `${values.length === 1 ? `el ${noun}` : `los ${noun}s`} ${numbers(values, 'a')}`
  return {
    every: (n, unit) => `cada ${n === 1 ? UNITS[unit] : amount(n, unit)}`,
    everyWeekday: 'cada semana de lunes a viernes',
    onWeekdays: 'de lunes a viernes',
    // A día laborable would leave out holidays.
    nouns: { day: 'día', weekday: 'día entre semana', weekendDay: 'día de fin de semana' },
    onDaysOfWeek: (names) => and(names.map((name) => `el ${name}`)),
    onEvery: (names) => `los ${and(names.map((name) => name.replace(/o$/, 'os')))}`,
    onNth: (positions, noun) => the(positions, 'el', noun),
    onMonthDays: (days) => numbered(days, 'día'),
    onWeekdayThe: (name, day) => `el ${name} ${day}`,
    ofTheMonth: 'del mes',
    ofEveryMonth: 'de cada mes',
    ofTheYear: 'del año',
    ofMonths: (names) => `de ${and(names)}`,
    inMonths: (names) => `en ${and(names)}`,
    inWeeks: (weeks) => `en ${weeks.length === 1 ? 'la semana' : 'las semanas'} ${numbers(weeks, 'a')}`,
    inNthWeek: (positions) => `en ${the(positions, 'la', 'semana')}`,
    butOnly: (limits) => `pero ${and(limits.map((limit) => `solo ${limit}`))}`,
    keeping: (positions, unit) => `conservando solo ${the(positions, 'la', 'repetición')} de cada ${UNITS[unit]}`,
    weeksStartOn: (name) => `la semana empieza el ${name}`,
    missingDays: {
      backward: 'o el día anterior más cercano si el mes es demasiado corto',
      forward: 'o el día posterior más cercano si el mes es demasiado corto',
    },

    at: (times) => and(times.map((time) => `a ${theTime(time)}`)),
    between: (first, last) => `de ${theTime(first)} a ${theTime(last)}`,
    atMinutes: (minutes) => (minutes.join() === '0' ? 'en punto' : `en ${numbered(minutes, 'minuto')}`),
    atSeconds: (seconds) => `en ${numbered(seconds, 'segundo')}`,
    fromStart: {
      hour: 'con la hora del inicio',
      minutes: 'con los minutos del inicio',
      both: 'con la hora y los minutos del inicio',
    },
    inElapsedTime: 'en tiempo transcurrido',
    allDay: 'todo el día',
    lasting: (duration) => `con una duración de ${duration}`,
    shifted: (duration, isLater) => `con cada repetición ${isLater ? 'retrasada' : 'adelantada'} ${duration}`,

    on: (date) => `el ${date}`,
    from: (date) => `a partir del ${date}`,
    until: (date) => `hasta el ${date}`,
    fromUntil: (first, last) => `desde el ${first} hasta el ${last}`,
    endingBefore: (date) => `para terminar antes del ${date}`,
    times: (count) => (count === 1 ? 'una sola vez' : `${number(count)} veces en total`),
    atMost: (count) => `${count === 1 ? 'una vez' : `${number(count)} veces`} como máximo`,

    labelled: (label, text) => `${label}: ${text}`,
    never: 'nunca',
    also: (text) => `también ${text}`,
    except: (text) => `excepto ${text}`,
    insteadOf: (moved, date) => `${moved}, en lugar del ${date}`,
    asChanged: (text) => `${text}, en lugar de la repetición habitual`,
    nothing: (when) => `no hay nada programado ${when}`,
    timeZone: (name) => `zona horaria: ${name}`,
    skipsNonexistent: 'se omiten las horas que no existen por un cambio de hora',
    takesLastRepeated: 'si una hora se repite por un cambio de hora, vale la segunda',
  }
}
