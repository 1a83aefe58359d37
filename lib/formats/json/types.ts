/**
 * A stored schedule. Times are wall times such as `2027-01-04T09:30:00`; one that a clock change repeats may end in
 * ` first` or ` last`. A field is absent where it has its default.
 */
export interface ScheduleJSON {
  /** The format's version. */
  version: 1
  /** A zone's name, or the rules of a zone that a calendar defined. */
  timeZone: string | ZoneJSON
  /** The default start of its series. */
  startsAt: string
  /** The default exclusive end of its series. */
  endsAt?: string
  /** The default duration, as ISO text. */
  duration?: string
  /** Present if skipped wall times are dropped. */
  nonexistentTime?: 'skip'
  /** Present if repeated wall times take their second instant. */
  repeatedTime?: 'last'
  /** Series and one-offs, in the order added. */
  series?: (SeriesJSON | OneOffJSON)[]
  /** Moved occurrences. */
  moves?: MoveJSON[]
  /** Removed starts. A bare date stands for the whole local day. */
  exceptions?: string[]
  /** Rules whose starts are removed. */
  exceptionRules?: RecurrenceJSON[]
  /** Spans that remove whatever overlaps them. */
  exclusions?: SpanJSON[]
}

/** A stored span. */
export interface SpanJSON {
  /** Its start. */
  startsAt: string
  /** Its exclusive end. */
  endsAt: string
}

/** A stored rule with its place in time. */
export interface RecurrenceJSON {
  /** RRULE text. */
  rule: string
  /** Its own start. */
  startsAt?: string
  /** Its own exclusive end. */
  endsAt?: string
  /** Earlier occurrences are counted but not shown, as after a split. */
  resumesAt?: string
  /** Such as `09:30:00`, where it is not the start's. */
  timeOfDay?: string
  /** Present if it takes whole days. */
  allDay?: true
  /** Present if it steps in real time. */
  clock?: 'elapsed'
  /** Present if the interval counts from the first match. */
  phase?: 'firstMatch'
  /** Present if the start is an occurrence whatever the rule says. */
  includesStart?: true
  /** Seconds by which every occurrence is moved on the wall clock. */
  shiftSeconds?: number
}

/** What stored occurrences carry. */
export interface DetailsJSON {
  /** ISO text, where it is not the default. */
  duration?: string
  /** The label. */
  label?: string
  /** Present if it takes whole days. */
  allDay?: true
}

/** A stored series. */
export interface SeriesJSON extends RecurrenceJSON, DetailsJSON {}

/** A stored one-off. */
export interface OneOffJSON extends DetailsJSON {
  /** Its start. */
  at: string
}

/** A stored move. */
export interface MoveJSON extends DetailsJSON {
  /** The start that it replaces. */
  from: string
  /** Its start. */
  to: string
  /** Present if it stays although an exception covers `to`. */
  despiteExceptions?: true
}

/** A stored VTIMEZONE. */
export interface ZoneJSON {
  /** Its TZID. */
  name: string
  /** Its STANDARD and DAYLIGHT parts. Their times are on the clock that they replace. */
  observances: {
    /** When it first takes effect. */
    startsAt: string
    /** The offset until then, such as `+01:00`. */
    offsetFrom: string
    /** The offset from then on. */
    offsetTo: string
    /** Present in a DAYLIGHT part. */
    isDst?: true
    /** Its TZNAME. */
    abbreviation?: string
    /** RRULE text for when it takes effect again. */
    rules?: string[]
    /** Other times at which it does. */
    dates?: string[]
  }[]
}
