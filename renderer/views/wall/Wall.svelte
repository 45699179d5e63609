<!-- @component A tile for each input. Tiles keep their places, and grow to use the screen. -->
<script lang="ts">
  import Notice from '../../components/Notice.svelte'
  import Panel from '../../components/Panel.svelte'
  import Waiting from '../../components/Waiting.svelte'
  import { display } from '../../lib/display.svelte.ts'
  import { dateTime } from '../../lib/format.ts'
  import { route } from '../../state/route.svelte.ts'
  import { session } from '../../state/session.svelte.ts'
  import { getShown } from '../../state/shown.svelte.ts'
  import { timeline } from '../../state/timeline.svelte.ts'
  import { t } from '../../text/index.ts'
  import AlarmTable from '../alarms/AlarmTable.svelte'
  import { hrefOfHistory } from '../links.ts'
  import Page from '../Page.svelte'
  import { layOut } from './layout.ts'
  import Tile from './Tile.svelte'

  const { alone }: { alone: boolean } = $props()

  /** With more tiles than this, they need all of the screen. */
  const MOST_BESIDE_ALARMS = 12

  const shown = getShown()
  const isWatched = ({ origin, state }: NonNullable<typeof shown.inputs>[number]): boolean =>
    !['past', 'import', 'disabled'].includes(origin) || (!timeline.isLive && state !== 'unknown')
  const tiles = $derived(shown.inputs?.filter(isWatched) ?? [])
  const others = $derived(shown.inputs?.filter((input) => !isWatched(input) && input.last_at !== null) ?? [])

  let width = $state(0)
  let height = $state(0)
  const layout = $derived(layOut(tiles.length, width / display.rem, height / display.rem))
</script>

<Page title={t('page.wall')}>
  {#if !shown.inputs}
    <Waiting failure={shown.failure} />
  {:else}
    <div class="wall">
      <div class="room" bind:clientWidth={width} bind:clientHeight={height}>
        {#if tiles.length === 0}
          <Notice text={t(timeline.isLive ? 'wall.empty' : 'wall.empty-then')}>
            {#if session.canOperate}<a class="button primary" href={route.href(['settings', 'add'])}>
                {t('input.add')}
              </a>{/if}
          </Notice>
        {/if}
        <ul
          style:grid-template-columns="repeat({layout.columns}, minmax(0, 1fr))"
          style:grid-auto-rows="{layout.heightRem}rem"
          style:font-size="{layout.scale}rem"
        >
          {#each tiles as input (input.id)}<li>
              <Tile {input} alarms={shown.alarmsOf(input.id)} {layout} />
            </li>{/each}
        </ul>
      </div>
      {#if !alone && (tiles.length <= MOST_BESIDE_ALARMS || others.length > 0)}
        <div class="below" class:both={others.length > 0}>
          <Panel title={t(timeline.isLive ? 'alarms.open' : 'alarms.open-then')} note={String(shown.alarms.length)}>
            <AlarmTable
              alarms={shown.alarms}
              empty={t('alarms.none-open')}
              onpick={({ id }) => route.go(['alarms'], { alarm: String(id) })}
            />
          </Panel>
          {#if others.length > 0}
            <Panel title={t('wall.history-only')} scrolls>
              <table>
                <tbody>
                  {#each others as input (input.id)}
                    <tr>
                      <td><a href={hrefOfHistory(input)}>{input.id}</a></td>
                      <td class="muted">{t(`origin.${input.origin}`)}</td>
                      <td class="number">{input.last_at && dateTime(input.last_at)}</td>
                    </tr>
                  {/each}
                </tbody>
              </table>
            </Panel>
          {/if}
        </div>
      {/if}
    </div>
  {/if}
</Page>

<style>
  .wall {
    display: flex;
    flex-direction: column;
    gap: 0.75rem;
    height: 100%;
  }
  .room {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
  ul {
    display: grid;
    gap: 0.6rem;
  }
  .below {
    display: grid;
    flex: 0 0 32%;
    grid-template-rows: minmax(0, 1fr);
    gap: 0.75rem;
    min-height: 0;
  }
  .both {
    grid-template-columns: minmax(0, 1fr) 28rem;
  }
</style>
