/** The errors that only the command line gives. Those of compiling are in babel-plugin/errors.ts. */

const MESSAGES = {
  USAGE: (fault: string) => `${fault} See \`bridged --help\`.`,
  NO_FILE: (cause: string) => cause,
  UNREADABLE: (cause: string) => cause,
  NOT_SOURCE: (extensions: string) =>
    `This file has a @bridged tag, but only these are compiled: ${extensions}.`,
  ENCODING: (cause: string) => `${cause}. Save the file as UTF-8.`,
  NOT_WRITTEN: (cause: string) => `${cause} Nothing was written to it.`,
  METHOD_MISUSED: (faultAndFix: string) => faultAndFix,
  VOLATILE_MISSING: (faultAndFix: string) => faultAndFix,
}

export const CLI_ERROR_CODES = Object.keys(MESSAGES).map((code) => `BRIDGED_${code}`)

export class CliError extends Error {
  readonly code: string

  constructor(
    code: keyof typeof MESSAGES,
    detail: string,
    readonly loc?: { line: number; column?: number },
  ) {
    super(`[BRIDGED_${code}] ${MESSAGES[code](detail)}`)
    this.code = `BRIDGED_${code}`
  }
}
