import { convertToModelMessages, safeValidateUIMessages, streamText } from 'ai'
import { chooseModel } from '../../../model/choose-model'

export async function POST(request: Request): Promise<Response> {
  const body = await request.json().catch(() => null)
  const messages = await safeValidateUIMessages({ messages: body?.messages })
  if (!messages.success) {
    return new Response('The body must be JSON with a list of chat `messages`.', { status: 400 })
  }
  return streamText({
    model: chooseModel(),
    messages: await convertToModelMessages(messages.data),
    abortSignal: request.signal,
  }).toUIMessageStreamResponse()
}
