#!/usr/bin/env node
/** The `vigia` command. It loads nothing else until it knows that this Node can run it. */
import { isSupportedNode, onlyAsks, relaunch, stopWithLauncher } from './launcher.ts'

if (isSupportedNode(process.versions.node) || onlyAsks(process.argv.slice(2))) {
  stopWithLauncher()
  const { main } = await import('./program.ts')
  await main(process.argv)
} else relaunch()
