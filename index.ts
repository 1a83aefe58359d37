export { Agenda } from './lib/agenda/agenda'
export type { AgendaOccurrence, WatchOptions } from './lib/agenda/types'
export { Availability } from './lib/availability/availability'
export { type FindSlotsOptions, findSlots, type Slot } from './lib/availability/slots'
export type {
  AvailabilityJSON,
  AvailabilityOptions,
  BookingResult,
  TimeSpan,
} from './lib/availability/types'
export { type DescribeOptions, describe } from './lib/describe/describe'
export { ScheduleError, type ScheduleErrorCode } from './lib/errors'
export { fromForm } from './lib/formats/form/from-form'
export { toForm } from './lib/formats/form/to-form'
export type { FormError, FormFieldName, FormFields, FromFormOptions } from './lib/formats/form/types'
export { parseCalendar } from './lib/formats/ical/read/calendar'
export type {
  Calendar,
  CalendarEvent,
  CalendarEventInput,
  CalendarOccurrence,
  CalendarProperty,
  CalendarPropertyInput,
  CalendarWarning,
  ParseCalendarOptions,
} from './lib/formats/ical/types'
export { writeCalendar } from './lib/formats/ical/write/calendar'
export type { ScheduleJSON } from './lib/formats/json/types'
export { ceilTo, floorTo, roundTo } from './lib/rounding/numbers'
export { ceilTime, floorTime, type RoundTimeOptions, roundTime } from './lib/rounding/times'
export { Occurrence, type OccurrenceJSON, Suboccurrence } from './lib/schedule/occurrence'
export type {
  ExceptionRuleOptions,
  FromICalOptions,
  InclusiveOptions,
  IterateOptions,
  MatchOptions,
  MoveOptions,
  OccurrenceOptions,
  RepeatOptions,
  ScheduleOptions,
  ShortcutOptions,
} from './lib/schedule/options'
export { Rule } from './lib/schedule/rule'
export type { Frequency, MissingDays, RuleParts, RuleWeekday } from './lib/schedule/rule-parts'
export { Schedule } from './lib/schedule/schedule'
export {
  type ToInstantOptions,
  type Transition,
  toInstant,
  toZoned,
  transitionsBetween,
  type ZonedTime,
} from './lib/time/conversions'
export {
  type ListTimeZonesOptions,
  listTimeZones,
  loadTimeZones,
  resolveTimeZone,
  systemTimeZone,
  type TimeZoneInfo,
  tzdataVersion,
} from './lib/time/time-zones'
export type { Duration, Month, Span, Time, TimeOfDay, Weekday, WeekdayName } from './lib/time/types'
