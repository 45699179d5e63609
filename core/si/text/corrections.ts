/** Runs of characters, by their first byte. */
type Runs = Readonly<Record<number, string>>

/** What `TextDecoder` lacks or gets wrong in some supported release of Node. With these, all releases read alike. */
export const CORRECTIONS: Readonly<Record<string, Runs | undefined>> = {
  // Node 22 gives private-use characters for the unassigned bytes.
  'iso-8859-11': { 0xdb: '\ufffd'.repeat(4), 0xfc: '\ufffd'.repeat(4) },
  // Node 22 lacks the whole alphabet.
  'iso-8859-16': {
    0xa0: '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸż',
    0xc0: 'ÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚß',
    0xe0: 'àáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  },
  // Node 22.14 reads these as the control codes of ISO 8859-1.
  'windows-1252': { 0x80: '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ' },
  // Node 22 gives a letter for this unassigned byte.
  'windows-1253': { 0xaa: '\ufffd' },
  // Node 22 lacks this Hebrew point.
  'windows-1255': { 0xca: '\u05ba' },
}
