import { execFileSync, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

const HOST = '127.0.0.1'

/** Runs a server until standard input closes, which it does however the tests end. */
const UNTIL_INPUT_CLOSES = `
  signal=$1; shift
  exec 3<&0
  "$@" & server=$!
  (read _ <&3; kill -s "$signal" $server) >/dev/null 2>&1 &
  wait $server`

export function startRedis() {
  const program = findProgram('redis-server', [])
  return inFolder({}, async (folder) => {
    const password = randomUUID()
    const args = ['--bind', HOST, '--dir', folder, '--save', '', '--requirepass', password]
    const { port, stop } = await serve((port) => ['TERM', program, ...args, '--port', port], { cwd: folder })
    return { connection: { host: HOST, port, password }, stop }
  })
}

export function startPostgres() {
  const debian = '/usr/lib/postgresql'
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : []
  const folders = versions.map((version) => join(debian, version, 'bin'))
  const [initdb, postgres] = ['initdb', 'postgres'].map((name) => findProgram(name, folders))
  // PostgreSQL refuses to run as root.
  const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody']))
  const user = process.getuid() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : {}
  return inFolder(user, async (folder) => {
    const password = randomUUID()
    const options = { ...user, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } }
    writeFileSync(join(folder, 'password'), password, { mode: 0o600 })
    if (user.uid !== undefined) chownSync(join(folder, 'password'), user.uid, user.gid)
    const setup = '-D data -U tester -E UTF8 -A scram-sha-256 --pwfile password --no-sync'.split(' ')
    execFileSync(initdb, setup, { ...options, stdio: 'pipe' })
    const args = ['-D', 'data', '-h', HOST, '-c', 'unix_socket_directories=', '-c', 'fsync=off']
    const { port, stop } = await serve((port) => ['QUIT', postgres, ...args, '-p', port], options)
    return { urlOf: (database) => `postgres://tester:${password}@${HOST}:${port}/${database}`, stop }
  })
}

export function findProgram(name, firstFolders) {
  const folders = [...firstFolders, ...process.env.PATH.split(delimiter)]
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
  if (found === undefined)
    throw new Error(`${name} is missing. On Debian: apt-get install redis-server postgresql chromium`)
  return found
}

/** Gives a server a folder, which goes when it stops or fails to start. */
async function inFolder(user, start) {
  const folder = mkdtempSync(join(tmpdir(), 'ostinato-service-'))
  const remove = () => rmSync(folder, { recursive: true, force: true })
  try {
    if (user.uid !== undefined) chownSync(folder, user.uid, user.gid)
    const server = await start(folder)
    return { ...server, stop: () => server.stop().finally(remove) }
  } catch (error) {
    remove()
    throw error
  }
}

/** Nobody connects until the server's own log says that it listens, so a port that was taken meanwhile is left alone. */
async function serve(signalAndCommand, options, triesLeft = 5) {
  const port = await freePort()
  const keeper = spawn('/bin/sh', ['-c', UNTIL_INPUT_CLOSES, 'sh', ...signalAndCommand(String(port))], options)
  const ended = once(keeper, 'close')
  let log = ''
  const ready = new Promise((resolve) => {
    const read = (text) => {
      log += text
      if (/ready to accept connections/i.test(log)) resolve(true)
    }
    keeper.stdout.on('data', read)
    keeper.stderr.on('data', read)
  })
  const stop = () => {
    keeper.stdin.destroy()
    return ended
  }
  if (await Promise.race([ready, ended.then(() => false)])) return { port, stop }
  if (triesLeft > 1 && /already in use/i.test(log)) return serve(signalAndCommand, options, triesLeft - 1)
  throw new Error(`The server did not start:\n${log}`)
}

async function freePort() {
  const probe = createServer().listen(0, HOST)
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}
