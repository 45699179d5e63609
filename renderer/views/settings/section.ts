import type { Settings } from '../../../core/api/settings.ts'

/** What each section of the settings is given. */
export interface SectionProps {
  settings: Settings
  onsaved: () => void
}
