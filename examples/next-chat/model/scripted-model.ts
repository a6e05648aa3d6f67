import { type LanguageModel, simulateReadableStream } from 'ai'

export type Model = Extract<LanguageModel, { specificationVersion: 'v3' }>
type Prompt = Parameters<Model['doStream']>[0]['prompt']

const SCRIPT = [
  {
    topic: /render/i,
    reply:
      'Watch the counters while this arrives. The message list re-renders for each word, because it reads the messages. The composer and the status bar re-render when the reply starts and ends. The suggestions read only an action, so they stay at zero.',
  },
  {
    topic: /share|hook/i,
    reply:
      'The provider runs useConversation once, and every component below it that calls the hook gets that one result. The comment above the hook is all that the compiler needs.',
  },
  {
    topic: /model/i,
    reply:
      'No, I am a script behind a real streaming route. Start the server with OPENAI_API_KEY set to talk to a real model.',
  },
]
const OFF_SCRIPT =
  'I am a script, so I have no answer to that. Ask me what re-renders, or how the hook is shared.'

function replyTo(prompt: Prompt): string {
  const parts = prompt.findLast((message) => message.role === 'user')?.content ?? []
  const question = parts.map((part) => (part.type === 'text' ? part.text : '')).join(' ')
  return SCRIPT.find(({ topic }) => topic.test(question))?.reply ?? OFF_SCRIPT
}

const ending = {
  finishReason: { unified: 'stop', raw: undefined },
  usage: {
    inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 0, text: 0, reasoning: 0 },
  },
} as const

/** A language model that needs no key and no network. It streams a set reply, word by word. */
export const scriptedModel: Model = {
  specificationVersion: 'v3',
  provider: 'example',
  modelId: 'scripted model',
  supportedUrls: {},

  async doGenerate({ prompt }) {
    return { content: [{ type: 'text', text: replyTo(prompt) }], warnings: [], ...ending }
  },

  async doStream({ prompt }) {
    const id = 'reply'
    const words = replyTo(prompt).split(/(?= )/)
    return {
      stream: simulateReadableStream({
        initialDelayInMs: 300,
        chunkDelayInMs: 50,
        chunks: [
          { type: 'text-start', id },
          ...words.map((delta) => ({ type: 'text-delta' as const, id, delta })),
          { type: 'text-end', id },
          { type: 'finish', ...ending },
        ],
      }),
    }
  },
}
