/** A time as ice_cube stores it: an instant with its zone's name, or ISO text where the zone is a fixed offset. */
export type IceCubeTime =
  | string
  | {
      /** ISO text in UTC. */
      time: string
      /** The IANA name. */
      zone: string
    }

/** What a time has to match. Each list that is present applies, and negative days count from the end. */
export interface IceCubeValidations {
  /** From 0 to 23. */
  hour_of_day?: number[]
  /** From 0 to 59. */
  minute_of_hour?: number[]
  /** From 0 to 59. */
  second_of_minute?: number[]
  /** January is 1. */
  month_of_year?: number[]
  /** Days of the year. */
  day_of_year?: number[]
  /** Days of the month. */
  day_of_month?: number[]
  /** For each weekday, which ones in the month. */
  day_of_week?: Record<string, number[]>
  /** Weekdays: Sunday is 0. */
  day?: number[]
  /** Which of each period's times are kept. Present only where no other lists could say it, as older versions refuse it. */
  by_set_pos?: number[]
}

/** What ice_cube's `Rule#to_hash` gives. */
export interface IceCubeRule {
  /** Such as `IceCube::WeeklyRule`. */
  rule_type: string
  /** 2 is every other period. */
  interval: number
  /** What a time has to match. */
  validations: IceCubeValidations
  /** In a weekly rule, the first day of the week: Sunday is 0. */
  week_start?: number
  /** How many times it occurs, counting those that `extimes` remove. */
  count?: number
  /** Its inclusive end. */
  until?: IceCubeTime
}

/** What ice_cube's `Schedule#to_hash` gives, ready for `JSON.stringify`. */
export interface IceCubeHash {
  /** Nothing occurs earlier, and intervals count from here. */
  start_time: IceCubeTime
  /** The start plus the duration of every occurrence. */
  end_time?: IceCubeTime
  /** The rules. */
  rrules: IceCubeRule[]
  /** Rules whose times are removed. Present only where no list of `extimes` could say it. */
  exrules?: IceCubeRule[]
  /** Added times. */
  rtimes: IceCubeTime[]
  /** Removed times. */
  extimes: IceCubeTime[]
}
