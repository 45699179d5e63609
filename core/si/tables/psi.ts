/** Program specific information. ISO/IEC 13818-1 §2.4.4. */
import { descriptors, id, list, reserved, when } from '../../syntax/kit.ts'
import type { Descriptor, Fields, Meaning } from '../../syntax/types.ts'
import { serviceId } from '../fields.ts'
import { serviceIdName, streamType } from '../meanings/index.ts'
import { FIRST_USER_PRIVATE, registeredCoding, registrationsIn } from '../private-streams.ts'
import { descriptorLoop, table, versioning } from '../table.ts'

/** A user private stream_type means what the registration of its stream, or of its program, says. */
const registeredType: Meaning = (type, _context, stream, program) => {
  const formatsOf = (fields: Fields | undefined): string[] =>
    registrationsIn((fields?.descriptors ?? []) as Descriptor[])
  const coding = type < FIRST_USER_PRIVATE ? undefined : registeredCoding(type, formatsOf(stream), formatsOf(program))
  return coding?.[1] ?? streamType(type)
}

/** Program association. NBR 15603-2 §7.2.1. */
export const pat = table('PAT', [0x00], {
  transport_stream_id: id(16),
  ...versioning,
  programs: list(
    {
      program_number: id(16, (number, context) => (number === 0 ? 'the NIT' : serviceIdName(number, context))),
      _pid: reserved(3),
      _network: when('program_number', 0, { network_pid: id(13) }),
      _program: when('program_number', (number) => number !== 0, { program_map_pid: id(13) }),
    },
    'program_number',
  ),
})

/** Conditional access. NBR 15603-2 §7.2.2. */
export const cat = table('CAT', [0x01], {
  _extension: reserved(16),
  ...versioning,
  descriptors: descriptors(),
})

/** Transport stream description. ISO/IEC 13818-1 §2.4.4.12. */
export const tsdt = table('TSDT', [0x03], cat.layout)

/** Program map. NBR 15603-2 §7.2.3. */
export const pmt = table('PMT', [0x02], {
  program_number: serviceId,
  ...versioning,
  _pcr: reserved(3),
  pcr_pid: id(13, (pid) => (pid === 0x1fff ? 'none' : undefined)),
  ...descriptorLoop,
  streams: list(
    { stream_type: id(8, registeredType), _pid: reserved(3), elementary_pid: id(13), ...descriptorLoop },
    'elementary_pid',
  ),
})
