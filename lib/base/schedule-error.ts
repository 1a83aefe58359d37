/** Why a call was refused. */
export type ScheduleErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_TIME'
  | 'INVALID_TIME_ZONE'
  | 'INVALID_RANGE'
  | 'INVALID_RULE'
  | 'INVALID_FORMAT'
  | 'UNBOUNDED'
  | 'LIMIT_EXCEEDED'
  | 'UNSUPPORTED'

/** Every failure of this package. The call that throws one leaves its object as it was. */
export class ScheduleError extends Error {
  /** The kind of failure. Codes are stable from release to release, and messages are not. */
  readonly code: ScheduleErrorCode

  /** Makes an error with a code and a message for people. */
  constructor(
    code: ScheduleErrorCode,
    message: string,
    options?: {
      /** The error that led to this one. */
      cause?: unknown
    },
  ) {
    super(message, options)
    this.code = code
  }

  static {
    ScheduleError.prototype.name = 'ScheduleError'
  }
}
