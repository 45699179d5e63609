<script lang="ts">
  import Failure from '../components/Failure.svelte'
  import Field from '../components/Field.svelte'
  import { Action } from '../state/action.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { t } from '../text/index.ts'
  import Brand from './Brand.svelte'

  let token = $state('')
  const signing = new Action()
  const refused = $derived(signing.failure?.status === 401)

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    // The whole link will do too.
    void signing.run(() => session.signIn(URL.parse(token)?.searchParams.get('token') ?? token))
  }
</script>

<main>
  <form class="stack" {onsubmit}>
    <h1><Brand /></h1>
    <p>{t('sign-in.help')}</p>
    <Field label={t('sign-in.token')} error={refused ? t('sign-in.refused') : undefined}>
      {#snippet children(tie)}
        <input {...tie} type="password" autocomplete="current-password" required bind:value={token} />
      {/snippet}
    </Field>
    {#if !refused}<Failure failure={signing.failure} />{/if}
    <button class="primary" disabled={signing.busy}>{t('sign-in.go')}</button>
  </form>
</main>

<style>
  main {
    display: grid;
    place-items: center;
    min-height: 100vh;
  }
  form {
    width: min(27rem, 92vw);
    padding: 1.75rem;
    border: 1px solid var(--line);
    border-radius: 0.6rem;
    background: var(--surface);
  }
</style>
