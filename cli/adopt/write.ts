/** Replaces files, each of them whole or not at all. */
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { CliError } from '../errors'

export interface Replacement {
  /** For messages. */
  path: string
  /** A real path, so that a symbolic link to it stays a link. */
  file: string
  before: Buffer
  after: Buffer
}

/** Every new file is on the disk before any takes an old one's place. Gives those that did. */
export function replaceFiles(
  replacements: Replacement[],
  complain: (path: string, error: unknown) => void,
): Replacement[] {
  const drafts = new Map(
    replacements.map((one) => [one, join(dirname(one.file), `.bridged-${randomUUID()}.tmp`)]),
  )

  const succeeds = (step: typeof writeDraft) => (replacement: Replacement) => {
    try {
      step(replacement, drafts.get(replacement)!)
      return true
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      const cause = code ? `This file cannot be replaced (${message.split(',')[0]}).` : message
      complain(replacement.path, new CliError('NOT_WRITTEN', cause))
      return false
    }
  }

  try {
    if (!replacements.every(succeeds(writeDraft))) return []
    return replacements.filter(succeeds(({ file }, draft) => fs.renameSync(draft, file)))
  } finally {
    for (const draft of drafts.values()) if (fs.existsSync(draft)) fs.unlinkSync(draft)
  }
}

function writeDraft({ file, before, after }: Replacement, draft: string): void {
  if (!fs.readFileSync(file).equals(before)) throw new Error('This file changed in the meantime.')
  const { mode, uid, gid } = fs.statSync(file)
  // A rename asks only the folder for permission.
  if ((mode & 0o222) === 0) throw new Error('This file is read-only.')
  const descriptor = fs.openSync(draft, 'wx', 0o600)
  try {
    fs.writeFileSync(descriptor, after)
    // Only root may give a file away, and only there would it otherwise lock its owner out.
    if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid)
    fs.fchmodSync(descriptor, mode)
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}
