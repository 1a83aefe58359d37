import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ScheduleError } from '../base/errors'
import { HELP, type Request, readArguments, UsageError } from './arguments'
import { csv, ics, json, singleEvents } from './data'
import { type Input, readInput } from './input'
import { list, shownTimes } from './listing'
import { months } from './month'
import { table } from './table'
import { printable } from './text'

const CHUNK_LENGTH = 16_384

/** Runs the command, and gives its exit status. */
export async function run(args: string[]): Promise<number> {
  // A failed write reaches its callback. Without a listener it would end the process too.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
  try {
    await print(await outputFor(readArguments(args)))
    return 0
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException
    if (code === 'EPIPE') return 0
    if (!(error instanceof UsageError || error instanceof ScheduleError || syscall === 'write')) throw error
    complain(error instanceof UsageError ? `${message} (see ostinato --help)` : message)
    return error instanceof UsageError ? 2 : 1
  }
}

async function outputFor(request: Request | 'help' | 'version'): Promise<Iterable<string>> {
  if (request === 'help') return [HELP]
  if (request === 'version')
    return [`${JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8')).version}\n`]
  const input = await readInput(request)
  for (const { message } of input.calendar?.warnings ?? []) complain(`warning: ${message}`)
  return formatted(input, request)
}

function formatted(input: Input, request: Request): Iterable<string> {
  const { format, from, to, count } = request
  const timesOf = shownTimes(input, request)
  const listing = list(input, request, timesOf)
  if (format !== 'ics') return { table, month: months, json, csv }[format](listing, timesOf)
  return [
    ics((from ?? to ?? count) === undefined ? (input.calendar ?? input.events) : singleEvents(listing, input.calendar)),
  ]
}

/** Waits for each chunk to be taken, so that memory stays flat behind a slow reader. */
async function print(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<void> =>
    new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())))
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    if (chunk.length < CHUNK_LENGTH) continue
    await write(chunk)
    chunk = ''
  }
  await write(chunk)
}

function complain(message: string): void {
  process.stderr.write(`ostinato: ${printable(message)}\n`)
}
