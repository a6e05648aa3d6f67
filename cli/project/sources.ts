/** The project's syntax trees. A file is parsed when it is first needed, and only once. */
import type { BabelFile, NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { orElse } from '../or-else'
import type { Disk } from './disk'
import { parse } from './parse'
import { isSourceFile } from './paths'

export interface Place {
  /** A real path. */
  file: string
  line?: number
  /** From 0, as in Babel. */
  column?: number
}

const realPaths = new WeakMap<object, string>()

/** The real path of the file that a node is in. */
export const fileOf = ({ hub }: NodePath): string => realPaths.get(hub)!

export function placeOf(path: NodePath, { loc }: t.Node = path.node): Place {
  const { line, column } = loc!.start
  return { file: fileOf(path), line, column }
}

export class Sources {
  #parsed = new Map<string, BabelFile | Error>()

  constructor(readonly disk: Disk) {}

  /**
   * Throws, each time, what reading or parsing the file threw.
   *
   * @param name What its errors call it.
   */
  load(file: string, name = file): BabelFile {
    if (!this.#parsed.has(file)) {
      try {
        if (!isSourceFile(name)) throw new Error('It is not JavaScript or TypeScript.')
        const parsed = parse(this.disk.textOf(file), name)
        realPaths.set(parsed.hub, file)
        this.#parsed.set(file, parsed)
      } catch (error) {
        this.#parsed.set(file, error as Error)
      }
    }
    const parsed = this.#parsed.get(file)!
    if (parsed instanceof Error) throw parsed
    return parsed
  }

  /** A test that needs no parser. False is certain. */
  mayExport(file: string, name: string): boolean {
    const text = orElse(() => this.disk.textOf(file), '')
    return text.includes(name) || /\bexport\s*\*/.test(text)
  }

  /** Nothing for a file that cannot be parsed. */
  programOf(file: string): NodePath<t.Program> | undefined {
    return orElse(() => this.load(file).path, undefined)
  }
}
