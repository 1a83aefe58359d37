/** A request that is turned down, with an HTTP status and a sentence that the page can show. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {string} [reason] Why a time cannot be had, for programs to read.
   */
  constructor(status, message, reason) {
    super(message)
    this.status = status
    this.reason = reason
  }
}
