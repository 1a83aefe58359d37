import { type Occurrence, Schedule } from 'ostinato'
import { isRecord, readInteger } from '../base/arguments'
import { invalid, ScheduleError, show } from '../base/errors'

/** What `repeatOptions` gives. Spread it to add BullMQ's `startDate`, `endDate`, `limit` or `immediately`. */
export interface ScheduleRepeatOptions {
  /** The schedule's JSON text, which `Schedule.fromJSON` reads. */
  pattern: string
}

/** The part of BullMQ's repeat options that decides the next run. Declared here so that BullMQ need not be installed. */
export interface RepeatStrategyOptions {
  /** A schedule from `repeatOptions`, or a cron expression. */
  pattern?: string | undefined
  /** A fixed interval in milliseconds, in place of a pattern. */
  every?: number | undefined
  /** Nothing runs before this time. */
  startDate?: Date | string | number | undefined
  /** Nothing runs after this time. */
  endDate?: Date | string | number | undefined
  /** Whether the first run is now. */
  immediately?: boolean | undefined
  /** The zone of a cron expression. A schedule has its own. */
  tz?: string | undefined
}

/**
 * The repeat options for `queue.upsertJobScheduler`, holding the schedule as it is now. The queue and every one of its
 * workers need `settings: { repeatStrategy }`.
 *
 * @example
 * ```ts
 * const queue = new Queue('pings', { connection, settings: { repeatStrategy } })
 * await queue.upsertJobScheduler('standup', repeatOptions(schedule))
 * ```
 */
export function repeatOptions(schedule: Schedule): ScheduleRepeatOptions {
  if (!(schedule instanceof Schedule)) {
    throw invalid('INVALID_ARGUMENT', 'schedule', schedule, 'give a Schedule; Schedule.fromJSON reads a stored one')
  }
  // The pattern is the one free text that BullMQ keeps both with the scheduler and with each job.
  return { pattern: JSON.stringify(schedule) }
}

/**
 * BullMQ's `settings.repeatStrategy`: the time of the first run after `millis`, or `undefined` when there is none. Cron
 * and `every` schedulers get BullMQ's own answer.
 */
export function repeatStrategy(millis: number, options: RepeatStrategyOptions): number | undefined {
  readInteger(millis, 0, Infinity, 'millis')
  if (!isRecord(options as unknown) || (typeof options.pattern !== 'string' && options.every === undefined)) {
    throw invalid('INVALID_ARGUMENT', 'options', options, 'give repeatOptions(schedule), a cron pattern or every')
  }
  const { pattern } = options
  if (!holdsSchedule(pattern)) return builtInStrategy()(millis, options)
  return nextRun(Schedule.fromJSON(pattern), millis, options)
}

/**
 * The occurrences that a job stands for: those from its own time until now. That is usually one, and more after an
 * outage, of which BullMQ makes a single late job. A job that is run again gives its occurrences again.
 *
 * @example
 * ```ts
 * async function processJob(job: Job) {
 *   for (const occurrence of dueOccurrences(job)) await remind(occurrence)
 * }
 * ```
 */
export function dueOccurrences(job: {
  /** The job's options, in which BullMQ keeps the pattern and the job's time. */
  readonly opts: object
}): IterableIterator<Occurrence> {
  // BullMQ keeps both with each job of a scheduler, but leaves `repeat` out of the job's type.
  const { repeat, prevMillis: dueMs }: { repeat?: RepeatStrategyOptions; prevMillis?: number } = job?.opts ?? {}
  if (!holdsSchedule(repeat?.pattern) || typeof dueMs !== 'number') {
    throw invalid(
      'INVALID_ARGUMENT',
      'job',
      job,
      'give a job of a scheduler that was made with repeatOptions(schedule)',
    )
  }
  const lastMs = Math.min(Date.now(), readBound(repeat.endDate, 'endDate') ?? Infinity)
  // The worker that found the job due may have a clock ahead of this one.
  return Schedule.fromJSON(repeat.pattern).iterate({ from: dueMs, to: Math.max(dueMs, lastMs) + 1 })
}

/** No cron expression begins with a brace. */
function holdsSchedule(pattern: unknown): pattern is string {
  return typeof pattern === 'string' && pattern.startsWith('{')
}

function nextRun(schedule: Schedule, millis: number, options: RepeatStrategyOptions): number | undefined {
  const { every, tz, immediately } = options
  if (every) throw invalid('INVALID_ARGUMENT', 'every', every, 'leave it out, as the schedule gives the times')
  if (tz && tz !== schedule.timeZone) {
    throw invalid('INVALID_ARGUMENT', 'tz', tz, `leave it out, as the schedule runs in ${show(schedule.timeZone)}`)
  }
  const startMs = readBound(options.startDate, 'startDate') ?? -Infinity
  // BullMQ only checks that the end has not passed yet, which would let one run through after it.
  const endMs = readBound(options.endDate, 'endDate') ?? Infinity
  const nextMs = immediately ? millis : schedule.nextOccurrence(Math.max(millis, startMs - 1))?.startMs
  return nextMs !== undefined && nextMs <= endMs ? nextMs : undefined
}

/** Reads a bound as BullMQ does, because later runs see the number that BullMQ made of it. */
function readBound(value: Date | string | number | undefined, field: string): number | undefined {
  if (value === undefined || value === null || value === '' || value === 0) return undefined
  const isReadable = typeof value === 'string' || typeof value === 'number' || typeof value.getTime === 'function'
  const ms = isReadable ? new Date(value).getTime() : Number.NaN
  if (!Number.isNaN(ms)) return ms
  throw invalid('INVALID_TIME', field, value, 'give a Date, epoch milliseconds or ISO text with an offset')
}

/** Loaded on first use, because BullMQ is an optional peer. */
function builtInStrategy(): typeof repeatStrategy {
  try {
    return require('bullmq').getNextMillis
  } catch (cause) {
    const message = 'A cron or every scheduler needs the bullmq package, which did not load: install it beside ostinato'
    throw new ScheduleError('UNSUPPORTED', message, { cause })
  }
}
