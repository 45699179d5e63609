/** The order of the folders. Each imports only those on later lines, types included. `npm run layers` checks it. */
const ORDER = {
  core: [
    'api report generator',
    'session',
    'history',
    'alarms',
    'rules',
    'multiplex',
    'demux',
    'packets sections',
    'profiles',
    'si tuning',
    'syntax messages measurements',
  ],
  electron: [
    'shell',
    'cli',
    'last-resort.ts',
    'service.ts',
    'server',
    'metrics',
    'notify',
    'monitor',
    'capture settings',
    'history inputs evidence log',
  ],
  renderer: ['main.ts', 'App.svelte', 'frame', 'views', 'plots', 'components', 'state', 'text', 'lib styles'],
}

const anyOf = (root, names) => `^${root}/(${names.join('|').replaceAll('.', '\\.')})(/|$)`

function rulesFor(root, lines) {
  const levels = lines.map((line) => line.split(' '))
  const listed = anyOf(root, levels.flat())
  const ordered = levels.flatMap((level, index) =>
    level.map((name) => ({
      name: `${root}/${name} imports only what is below it`,
      from: { path: anyOf(root, [name]) },
      to: { path: anyOf(root, levels.slice(0, index + 1).flat()), pathNot: anyOf(root, [name]) },
    })),
  )
  return [
    ...ordered,
    {
      name: `a file at the top of ${root} imports no folder`,
      from: { path: `^${root}/`, pathNot: listed },
      to: { path: listed },
    },
    {
      name: `a new folder of ${root} needs a place in the order`,
      from: {},
      to: { path: `^${root}/[^/]+/`, pathNot: listed },
    },
  ]
}

export default {
  forbidden: [
    { name: 'no circle between files', from: {}, to: { circular: true } },
    { name: 'every import is found', from: {}, to: { path: '^\\.', couldNotResolve: true } },
    ...Object.entries(ORDER).flatMap(([root, lines]) => rulesFor(root, lines)),
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, exclude: 'node_modules', skipAnalysisNotInRules: true },
}
