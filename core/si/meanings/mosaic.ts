/** The cells of a mosaic. EN 300 468 §6.2.21. */
import { named } from '../../syntax/kit.ts'

export const cellPresentationName = named(['undefined', 'video', 'still picture', 'graphics or text'])

export const cellLinkageName = named(['undefined', 'bouquet', 'service', 'mosaic', 'event'])
