import { readdirSync, readFileSync } from 'node:fs'

/** `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`. */
function spellOut(tree) {
  const group = /((?:\w+::)*)\{([^{}]*)\}/
  let flat = tree.replace(/ as \w+|\s/g, '')
  while (group.test(flat)) flat = flat.replace(group, (_, prefix, names) => names.replace(/[^,]+/g, `${prefix}$&`))
  return flat.split(',').filter(Boolean)
}

function readModule(file) {
  const text = readFileSync(`src/${file}`, 'utf8').replace(/\/\/.*|^mod tests \{[\s\S]*/gm, '')
  const use = /^ *(pub(?:\(\w+\))? )?use ([^;]+);/gm
  const uses = [...text.matchAll(use)]
  const body = text.replace(use, '')
  const pathsOf = (statements) => statements.flatMap(([, , tree]) => spellOut(tree))
  const passedOn = new Map(pathsOf(uses.filter(([, pub]) => pub)).map((path) => [path.split('::').at(-1), path]))
  const used = [
    ...pathsOf(uses.filter(([, pub]) => !pub)),
    ...(body.match(/\w+(::\w+)+/g) ?? []),
    ...[...passedOn].filter(([name]) => new RegExp(`\\b${name}\\b`).test(body)).map(([, path]) => path),
  ]
  return { file, passedOn, used }
}

/** Each file of src/ with the files that define what it uses. A name that a `mod.rs` only passes on is followed. */
export function rustImports() {
  const files = readdirSync('src', { recursive: true }).map((file) => file.replaceAll('\\', '/'))
  const nameOf = (file) => `crate/${file}`.replace(/(\/mod|\/lib)?\.rs$/, '')
  const modules = new Map(files.filter((file) => file.endsWith('.rs')).map((file) => [nameOf(file), readModule(file)]))
  const definerOf = (path, from) => {
    let at = from
    for (const name of path.split('::')) {
      if (name === 'crate') at = name
      else if (name === 'super') at = at.replace(/\/\w+$/, '')
      else if (modules.has(`${at}/${name}`)) at = `${at}/${name}`
      else if (modules.get(at).passedOn.has(name)) return definerOf(modules.get(at).passedOn.get(name), at)
      else break
    }
    return modules.get(at).file
  }
  return new Map(
    [...modules].map(([name, { file, used }]) => [
      file,
      used.map((path) => definerOf(path, name)).filter((other) => other !== file),
    ]),
  )
}
