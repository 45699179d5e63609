/** What belongs to this screen and not to the monitor: language, theme, time zone and sound. The browser keeps it. */
import { MediaQuery } from 'svelte/reactivity'
import { innerHeight, innerWidth } from 'svelte/reactivity/window'
import { DEFAULT_SOUND, type SoundLevel } from '../../core/api/desktop.ts'
import { LANGUAGES, type Language } from '../../core/messages/message.ts'

export interface Preferences {
  language: Language | 'system'
  theme: 'dark' | 'light' | 'system'
  /** Empty for the browser's own. */
  timeZone: string
  sound: SoundLevel
  /** When the TR 101 290 counters of each input were reset. */
  resets: Record<string, number>
}

const STORAGE_KEY = 'vigia.display'
const DEFAULTS: Preferences = { language: 'system', theme: 'dark', timeZone: '', sound: DEFAULT_SOUND, resets: {} }

function stored(): Preferences {
  try {
    return { ...DEFAULTS, ...(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as Partial<Preferences>) }
  } catch {
    return DEFAULTS
  }
}

function systemLanguage(): Language {
  const spoken = navigator.languages.map((tag) => LANGUAGES.find((language) => tag.startsWith(language)))
  return spoken.find((language) => language !== undefined) ?? 'en'
}

const prefersLight = new MediaQuery('prefers-color-scheme: light')

class Display {
  preferences = $state.raw(stored())

  readonly language = $derived(this.preferences.language === 'system' ? systemLanguage() : this.preferences.language)
  readonly zone = $derived(this.preferences.timeZone || undefined)
  readonly zoneName = $derived(this.zone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone)
  readonly theme = $derived.by(() => {
    const { theme } = this.preferences
    return theme === 'system' ? (prefersLight.current ? 'light' : 'dark') : theme
  })

  /** Pixels to the rem, for what is drawn on a canvas or laid out by hand. It follows the size of the window. */
  readonly rem = $derived(
    innerWidth.current && innerHeight.current ? parseFloat(getComputedStyle(document.documentElement).fontSize) : 14,
  )

  constructor() {
    addEventListener('storage', () => (this.preferences = stored()))
  }

  set(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change }
    localStorage.setItem(STORAGE_KEY, JSON.stringify(this.preferences))
  }
}

export const display = new Display()
