/** A project's files and who imports whom. Every file is read once, and none is parsed. */
import { dirname } from 'node:path'
import { append } from './append'
import type { Disk } from './disk'
import { type Package, publishedFiles } from './packages'
import { codeOf } from './page-code'
import { type Resolve, createResolve } from './resolve'
import { type ComputedImport, type ScannedImport, scanImports } from './scan-imports'
import { lastWord, mayLoad } from './specifiers'
import type { Tree } from './tree'

export interface Importer extends ScannedImport {
  file: string
  /** The specifier resolves to nothing, so it may mean this file or another. */
  isUnresolved?: boolean
}

/** A place from which an export may be read unseen. */
export interface BlindSpot {
  file: string
  line?: number
  /** Completes "`useCart` …". */
  why: string
}

export interface Project {
  /** The real paths of the files that mention `createContext`. */
  withContexts: string[]
  /** And of those that mention the tag. */
  withTags: string[]
  resolve: Resolve
  /** The imports that may take this export. */
  importersOf(file: string, name: string): Importer[]
  /** The imports that resolve to nothing and name no export, so that they may take any file's. */
  unresolvedImportersOf(name: string): Importer[]
  blindSpotsOf(file: string): BlindSpot[]
}

/** `paths` are read too, if they are not in the tree. */
export function loadProject(
  { files, packageFolders, unlisted }: Tree,
  paths: string[],
  disk: Disk,
  onProgress: (done: number, total: number) => void,
): Project {
  const packages = new Map(packageFolders.map((folder) => [folder, disk.packageIn(folder)]))
  const packageOf = (file: string): Package | undefined =>
    disk
      .packagesAround(dirname(file))
      .find(({ folder, manifest }) => packages.has(folder) && manifest.name)
  const byPackage = new Map<Package | undefined, string[]>()
  for (const file of files) append(byPackage, packageOf(file), file)
  const filesOf = (owner: Package): string[] => byPackage.get(owner) ?? []
  const owners = [...packages.values()].filter((owner) => owner !== undefined)
  const published = new Set(owners.flatMap((owner) => publishedFiles(owner, filesOf(owner))))
  const resolveImport = createResolve({ files, packages: owners, packageOf, filesOf })

  // By file and export, where `*` stands for any. Unresolved ones go by export or by last word.
  const importers = new Map<string, Importer[]>()
  const nameless = new Map<string, Importer[]>()
  const indirectImports = new Map<string, BlindSpot[]>()
  const computedImports: (ComputedImport & { file: string })[] = []
  const withContexts: string[] = []
  const withTags: string[] = []
  const unread: BlindSpot[] = unlisted.map((file) => ({ file, why: UNREAD }))

  // What the project imports from outside its tree may hold readers too, so the set grows.
  const queue = new Set([...files, ...paths])
  let done = 0
  for (const file of queue) {
    onProgress(done++, queue.size)
    let text: string
    try {
      text = disk.textOf(file)
    } catch {
      unread.push({ file, why: UNREAD })
      continue
    }
    if (text.includes('createContext')) withContexts.push(file)
    if (text.includes('@bridged')) withTags.push(file)
    const { imports, computed, indirect } = scanImports(codeOf(text, file))
    for (const { specifier, line } of indirect) {
      for (const target of resolveImport(specifier, file) ?? []) {
        append(indirectImports, target, { file, line, why: COMPUTED })
      }
    }
    for (const found of computed) computedImports.push({ ...found, file })
    for (const found of imports) {
      const targets = resolveImport(found.specifier, file)
      const importer = { ...found, file, isUnresolved: !targets }
      for (const name of new Set(found.names ?? ['*'])) {
        const isNamed = name !== '*' && name !== 'default'
        if (!targets && !isNamed) append(nameless, name, importer)
        for (const target of new Set(targets ?? [isNamed ? '' : lastWord(found.specifier)])) {
          append(importers, `${target}\0${name}`, importer)
        }
      }
      for (const target of targets ?? []) queue.add(target)
    }
  }

  return {
    withContexts,
    withTags,
    resolve: resolveImport,
    importersOf: (file, name) =>
      [file, lastWord(file), ''].flatMap((target) =>
        [name, '*'].flatMap((taken) => importers.get(`${target}\0${taken}`) ?? []),
      ),
    unresolvedImportersOf: (name) => [name, '*'].flatMap((taken) => nameless.get(taken) ?? []),
    blindSpotsOf: (file) => [
      ...unread,
      ...(indirectImports.get(file) ?? []),
      ...(published.has(file) ? [{ file, why: publishedBy(packageOf(file)!) }] : []),
      ...computedImports
        .filter((computed) => mayLoad(computed, file))
        .map(({ file, line }) => ({ file, line, why: COMPUTED })),
    ],
  }
}

const COMPUTED = 'may be loaded by a computed import'
const UNREAD = 'may have readers here, which cannot be read'

const publishedBy = ({ manifest }: Package): string =>
  `is exported by ${manifest.name}, a package that is not "private", so it has readers elsewhere`
