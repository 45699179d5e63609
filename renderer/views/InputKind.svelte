<!-- @component The profile and the role that an input is judged by, and who chose each. -->
<script lang="ts">
  import { basisOf, isTimeBaseInDoubt, type Decoding } from '../../core/profiles/context.ts'
  import type { RoleInForce } from '../../core/profiles/roles.ts'
  import { t } from '../text/index.ts'

  const { decoding, role }: { decoding?: Decoding; role?: RoleInForce } = $props()

  const BASES = {
    set: { mark: undefined, help: 'input.chosen-help' },
    detected: { mark: 'input.detected', help: 'input.detected-help' },
    guessed: { mark: 'profile.guessed', help: 'profile.guessed-help' },
  } as const

  const dotted = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ')
</script>

{#if decoding}
  {@const { mark, help } = BASES[basisOf(decoding)]}
  <span class="tag" title={isTimeBaseInDoubt(decoding) ? `${t(help)} ${t('profile.time-base-help')}` : t(help)}>
    {dotted(t(`profile.${decoding.profile}`), decoding.locale?.country, mark && t(mark))}
  </span>
{/if}
{#if role}
  {@const { mark, help } = BASES[role.automatic ? 'detected' : 'set']}
  <span class="tag" title="{t(`role.${role.role}-help`)} {t(help)}">
    {dotted(t(`settings.role.${role.role}`), mark && t(mark))}
  </span>
{/if}
