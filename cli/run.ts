/** The whole command: read the arguments, and run what they name. */
import { version } from '../package.json'
import { adopt } from './adopt'
import { HELP, readArguments } from './arguments'
import { check } from './check'
import { CliError } from './errors'
import { explain } from './explain'
import { type Host, Task } from './task'
import { printable } from './output/terminal'

const COMMANDS = { adopt, check, explain }

const EXIT = { done: 0, problems: 1, usage: 2 }

/** Runs `bridged`, and returns its exit code. */
export function run(args: string[], host: Host): number {
  try {
    const command = readArguments(args)
    if (!('paths' in command)) {
      host.out(command.name === 'help' ? HELP : `${version}\n`)
      return EXIT.done
    }
    const task = new Task(host)
    COMMANDS[command.name](command, task)
    return task.problems.length > 0 ? EXIT.problems : EXIT.done
  } catch (error) {
    if (!(error instanceof CliError) || error.code !== 'BRIDGED_USAGE') throw error
    host.err(`bridged: ${printable(error.message)}\n`)
    return EXIT.usage
  }
}
