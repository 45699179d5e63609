import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'electron-vite'

export default defineConfig({
  main: {
    build: {
      // The command line runs under plain Node too, and its launcher under any Node that npm accepts.
      target: 'node22',
      // A CommonJS build starts no faster, nor do other V8 flags help. A cache of compiled code would gain about 20 ms.
      // Each file that a command loads costs it half a millisecond, and commander alone has eight.
      externalizeDeps: { exclude: ['commander'] },
      rolldownOptions: {
        input: { vigia: 'electron/cli/vigia.ts', shell: 'electron/shell/main.ts' },
        output: {
          codeSplitting: {
            groups: [
              // The launcher and the list of commands run on an old Node, and must load none of the analysis.
              {
                name: 'basics',
                test: /[\\/](rules.rule|messages.message|profiles.roles|tuning.tuners|electron.(errors|version|cli.signals))\.ts$/,
                priority: 2,
              },
              { name: 'analysis', test: /core[\\/](demux|session)[\\/]/, priority: 1 },
              { name: 'reading', test: /electron[\\/]cli[\\/](feed|bare-file)\.ts$/ },
            ],
          },
        },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: { input: 'electron/shell/preload.ts', output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte()],
    build: {
      minify: true,
      // One bundle, with every decoder, comes over loopback or a LAN.
      chunkSizeWarningLimit: 1500,
      // The content security policy allows no data: URL for a font.
      // The icon is one, since a browser would fetch it again at each change of the address.
      assetsInlineLimit: (path) => path.endsWith('icon.svg'),
      rolldownOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
})
