/** The settings, but for the inputs, which have routes of their own. Media folders are set only in the file. */
import type { ApiSettings } from '../../../core/api/monitor.ts'
import { settingsSchema } from '../../settings/schema.ts'
import { redactSettings, restoreAgentSecrets, restoreSecrets } from '../../settings/secrets.ts'
import type { App, Services } from '../app.ts'

export function settingsRoutes(app: App, { settings }: Services): void {
  const shown = (): ApiSettings => ({
    path: settings.path,
    problem: settings.problem,
    settings: redactSettings(settings.current),
  })

  app.get('/api/v1/settings', { schema: { summary: 'The settings in force, without their secrets' } }, shown)

  app.patch(
    '/api/v1/settings',
    {
      schema: {
        summary: 'Replace the parts of the settings that are given',
        body: settingsSchema
          .pick({
            rules: true,
            evidence: true,
            maintenance: true,
            storage: true,
            site: true,
            notifications: true,
          })
          .extend({ snmp_agent: settingsSchema.shape.snmp_agent.nullable() }),
      },
    },
    async ({ body: { snmp_agent: agent, ...body } }) => {
      await settings.update((draft) => {
        const notifications = body.notifications && restoreSecrets(body.notifications, draft)
        Object.assign(draft, body, notifications && { notifications })
        if (agent === null) delete draft.snmp_agent
        else if (agent) draft.snmp_agent = restoreAgentSecrets(agent, draft)
      })
      return shown()
    },
  )
}
