/** The files and folders as one command sees them. Each is read once, however often it is asked for. */
import { type Dirent, existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { remember } from '../../babel-plugin/analyse/remember'
import { orElse } from '../or-else'
import { decode } from './decode'
import type { Package } from './packages'
import { ancestorsOf } from './paths'

export interface Entry {
  /** The way that led to it, which may go through links. */
  path: string
  real: string
  /** Of what a link leads to. Absent for a link that leads nowhere. */
  kind?: Pick<Dirent, 'isFile' | 'isDirectory'>
  /** Why it leads nowhere. */
  error?: unknown
}

export interface Walker {
  skips: RegExp
  /** For a folder, says whether to go into it. */
  visit(entry: Entry): boolean
  cannotList(folder: Entry, error: unknown): void
}

export class Disk {
  bytesOf = remember((file: string): Buffer => readFileSync(file))
  textOf = remember((file: string): string => decode(this.bytesOf(file)))
  exists = remember((path: string): boolean => existsSync(path))

  #list = remember((folder: string): Dirent[] =>
    readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1)),
  )

  /** In order. None where the folder cannot be listed. */
  namesIn = remember((folder: string): string[] =>
    orElse(() => this.#list(folder), []).map(({ name }) => name),
  )

  packageIn = remember((folder: string): Package | undefined => {
    const manifest = (): unknown => JSON.parse(this.textOf(join(folder, 'package.json')))
    return orElse(() => ({ folder, manifest: Object(manifest()) }), undefined)
  })

  /** That of the folder and of each one above it, the nearest first. */
  packagesAround = remember((folder: string): Package[] =>
    ancestorsOf(folder).flatMap((above) => this.packageIn(above) ?? []),
  )

  /** The text of each file in a folder whose name matches. A config that cannot be read says nothing. */
  configsIn(folder: string, pattern: RegExp): Map<string, string> {
    const names = this.namesIn(folder).filter((name) => pattern.test(name))
    return new Map(names.map((name) => [name, orElse(() => this.textOf(join(folder, name)), '')]))
  }

  /** Visits an entry and what is below it, in the order of their names. */
  walk(entry: Entry, walker: Walker): void {
    if (!walker.visit(entry) || !entry.kind?.isDirectory()) return
    let found: Dirent[]
    try {
      found = this.#list(entry.real)
    } catch (error) {
      return walker.cannotList(entry, error)
    }
    for (const kind of found.filter(({ name }) => !walker.skips.test(name))) {
      const [path, real] = [join(entry.path, kind.name), join(entry.real, kind.name)]
      this.walk(kind.isSymbolicLink() ? entryAt(real, path) : { path, real, kind }, walker)
    }
  }
}

export function entryAt(absolute: string, path = absolute): Entry {
  try {
    return { path, kind: statSync(absolute), real: realpathSync(absolute) }
  } catch (error) {
    return { path, real: absolute, error }
  }
}
