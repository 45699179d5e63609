import type { FastifyReply } from 'fastify'

/** `20270131T023000Z`, for a file's name. */
export function stampOf(at: number): string {
  return new Date(at).toISOString().replace(/[-:]|\.\d+/g, '')
}

/** Makes a browser save the answer under this name. RFC 6266. */
export function asFile(reply: FastifyReply, name: string, type: string, disposition = 'attachment'): FastifyReply {
  const plain = name.replace(/[^\w.-]/g, '_')
  const exact = encodeURIComponent(name).replace(/['()*]/g, '_')
  return reply
    .type(type)
    .header('content-disposition', `${disposition}; filename="${plain}"; filename*=UTF-8''${exact}`)
}
