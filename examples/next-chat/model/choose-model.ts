import { openai } from '@ai-sdk/openai'
import { type Model, scriptedModel } from './scripted-model'

/** OpenAI when `OPENAI_API_KEY` is set, and the scripted model otherwise. */
export function chooseModel(): Model {
  if (!process.env.OPENAI_API_KEY) return scriptedModel
  return openai.chat(process.env.OPENAI_MODEL || 'gpt-5-mini')
}
