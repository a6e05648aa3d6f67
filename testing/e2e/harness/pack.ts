import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import type { TestProject } from 'vitest/node'
import { findChromium } from '../../chromium'

declare module 'vitest' {
  interface ProvidedContext {
    /** The path of the packed package. */
    tarball: string
  }
}

/** Packs the built package once for the whole run, unless `BRIDGED_TARBALL` names a tarball. */
export default function pack(project: TestProject): (() => void) | undefined {
  // Say that the browser is missing now, and not after minutes of installing.
  findChromium()

  if (process.env.BRIDGED_TARBALL) {
    project.provide('tarball', resolve(process.env.BRIDGED_TARBALL))
    return
  }
  const folder = mkdtempSync(join(tmpdir(), 'bridged-pack-'))
  execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], {
    cwd: project.config.root,
    stdio: 'pipe',
  })
  project.provide('tarball', join(folder, readdirSync(folder)[0]!))
  return () => rmSync(folder, { recursive: true })
}
