/** Small enumerations that several ISDB tables and views share. */
import { named } from '../../syntax/kit.ts'

/** NBR 15603-2 §7.2.12. */
export const versionIndicatorName = named([
  'all versions',
  'this version and later',
  'this version and earlier',
  'this version only',
])

/** NBR 15603-3 Table 4. */
export const collectionModeName = named(['group', 'sequence', 'alternatives', 'parallel'])

/** ARIB STD-B21. */
export const logoTypeName = named([
  'SD 4:3 small',
  'SD 16:9 small',
  'HD small',
  'SD 4:3 large',
  'SD 16:9 large',
  'HD large',
])
