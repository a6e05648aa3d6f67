import { type ChatTransport, simulateReadableStream, type UIMessage, type UIMessageChunk } from 'ai'

export const QUESTION = 'What re-renders?'
export const REPLY =
  'Only the components that read what changed. Each word of this reply changes the messages, ' +
  'so the list renders again while the rest of the page stays as it is.'

/** Stands in for the server: answers anything with `REPLY`, word by word. */
export function scriptedTransport(millisecondsPerWord: number): ChatTransport<UIMessage> {
  const id = 'reply'
  return {
    sendMessages: async () =>
      simulateReadableStream<UIMessageChunk>({
        chunkDelayInMs: millisecondsPerWord,
        chunks: [
          { type: 'text-start', id },
          ...REPLY.split(/(?= )/).map((delta) => ({ type: 'text-delta' as const, id, delta })),
          { type: 'text-end', id },
        ],
      }),
    reconnectToStream: async () => null,
  }
}
