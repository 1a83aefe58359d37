import type { Formats, Unit } from '../formats'
import type { Language } from '../language'
import { nearAndFar, rankWord } from '../ranks'

const RANKS = {
  first: ['premier', 'deuxième', 'troisième', 'quatrième', 'cinquième'],
  last: ['dernier', 'avant-dernier'],
}
const UNITS: Record<Unit, [noun: string, all: string]> = {
  second: ['seconde', 'toutes'],
  minute: ['minute', 'toutes'],
  hour: ['heure', 'toutes'],
  day: ['jour', 'tous'],
  week: ['semaine', 'toutes'],
  month: ['mois', 'tous'],
  year: ['année', 'tous'],
}

/** le, la and de lose their vowel before another. */
function elided(word: string, next: string): string {
  return /^[aeiou]/.test(next) ? `${word[0]}’${next}` : `${word} ${next}`
}

export function french({ and, amount, number, numbers }: Formats): Language {
  const dayInDate = (day: number): string => (day === 1 ? '1er' : String(day))
  const the = (positions: readonly number[], article: 'le' | 'la', noun: string): string => {
    const rank = (n: number): string => {
      const word = rankWord(n, RANKS) ?? `${n}e`
      return elided(article, article === 'la' ? word.replace(/ier$/, 'ière') : word)
    }
    const [near, far] = nearAndFar(positions, RANKS).map(
      (group) => group.length > 0 && `${and(group.map(rank))} ${noun}`,
    )
    return [near, far && `${far} en partant de la fin`].filter(Boolean).join(' ainsi que ')
  }
  const past = (values: readonly number[], unit: string): string =>
    `${values.length === 1 ? `à la ${unit}` : `aux ${unit}s`} ${numbers(values, 'à')}`
  return {
    every: (n, unit) => (n === 1 ? `chaque ${UNITS[unit][0]}` : `${UNITS[unit][1]} les ${amount(n, unit)}`),
    everyWeekday: 'chaque semaine du lundi au vendredi',
    onWeekdays: 'du lundi au vendredi',
    // A jour ouvré would leave out holidays.
    nouns: { day: 'jour', weekday: 'jour de semaine', weekendDay: 'jour de week-end' },
    onDaysOfWeek: (names) => and(names.map((name) => `le ${name}`)),
    onEvery: (names) => `les ${and(names.map((name) => `${name}s`))}`,
    onNth: (positions, noun) => the(positions, 'le', noun),
    onMonthDays: (days) => `${days.length === 1 ? 'le' : 'les'} ${numbers(days, 'à', dayInDate)}`,
    onWeekdayThe: (name, day) => `le ${name} ${dayInDate(day)}`,
    ofTheMonth: 'du mois',
    ofEveryMonth: 'de chaque mois',
    ofTheYear: 'de l’année',
    ofMonths: (names) => and(names.map((name) => elided('de', name))),
    inMonths: (names) => `en ${and(names)}`,
    inWeeks: (weeks) => `pendant ${weeks.length === 1 ? 'la semaine' : 'les semaines'} ${numbers(weeks, 'à')}`,
    inNthWeek: (positions) => `pendant ${the(positions, 'la', 'semaine')}`,
    butOnly: (limits) => `mais ${and(limits.map((limit) => `seulement ${limit}`))}`,
    keeping: (positions, unit) => `en ne gardant que ${the(positions, 'la', 'occurrence')} de chaque ${UNITS[unit][0]}`,
    weeksStartOn: (name) => `la semaine commence le ${name}`,
    missingDays: {
      backward: 'ou le jour précédent le plus proche si le mois est trop court',
      forward: 'ou le jour suivant le plus proche si le mois est trop court',
    },

    at: (times) => `à ${and(times)}`,
    between: (first, last) => `de ${first} à ${last}`,
    atMinutes: (minutes) => (minutes.join() === '0' ? 'à l’heure pile' : past(minutes, 'minute')),
    atSeconds: (seconds) => past(seconds, 'seconde'),
    fromStart: {
      hour: 'même heure qu’au début',
      minutes: 'mêmes minutes qu’au début',
      both: 'même heure et mêmes minutes qu’au début',
    },
    inElapsedTime: 'en temps écoulé',
    allDay: 'toute la journée',
    lasting: (duration) => `pour une durée de ${duration}`,
    shifted: (duration, isLater) => `chaque occurrence étant ${isLater ? 'retardée' : 'avancée'} de ${duration}`,

    dayInDate,
    on: (date) => `le ${date}`,
    from: (date) => `à partir du ${date}`,
    until: (date) => `jusqu’au ${date}`,
    fromUntil: (first, last) => `du ${first} au ${last}`,
    endingBefore: (date) => `pour finir avant le ${date}`,
    times: (count) => (count === 1 ? 'une seule fois' : `${number(count)} fois en tout`),
    atMost: (count) => `${count === 1 ? 'une' : number(count)} fois au plus`,

    labelled: (label, text) => `${label} : ${text}`,
    never: 'jamais',
    also: (text) => `également ${text}`,
    except: (text) => `sauf ${text}`,
    insteadOf: (moved, date) => `${moved}, au lieu du ${date}`,
    asChanged: (text) => `${text}, au lieu de l’occurrence habituelle`,
    nothing: (when) => `rien n’a lieu ${when}`,
    timeZone: (name) => `fuseau horaire : ${name}`,
    skipsNonexistent: 'un horaire sauté lors d’un changement d’heure est omis',
    takesLastRepeated: 'un horaire répété lors d’un changement d’heure désigne le second des deux',
  }
}
