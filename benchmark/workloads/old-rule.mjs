/**
 * An endless Monday, Wednesday and Friday rule that began in 2014, eleven years before the queries put to it.
 * @param {string} start A wall time in iCalendar's form.
 */
export function oldRuleText(start = '20140106T090000') {
  return `DTSTART;TZID=America/New_York:${start}\nRRULE:FREQ=WEEKLY;BYDAY=MO,WE,FR`
}
