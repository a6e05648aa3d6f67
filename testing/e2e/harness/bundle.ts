import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { App } from './app'

/** Those of `texts` that occur in the scripts below a build folder. */
export function foundInBundle(app: App, folder: string, texts: string[]): string[] {
  const root = join(app.folder, folder)
  const scripts = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(join(root, file), 'utf8'))
  return texts.filter((text) => scripts.some((script) => script.includes(text)))
}
