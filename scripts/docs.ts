/** Runs each docs-*.ts beside this file. Each writes one generated page. */
import { execFileSync } from 'node:child_process'
import { globSync } from 'node:fs'

const cwd = import.meta.dirname
for (const script of globSync('docs-*.ts', { cwd }).sort())
  execFileSync(process.execPath, [`${cwd}/${script}`], { stdio: 'inherit' })
