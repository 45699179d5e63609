import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'
import { expect, onTestFinished, test } from 'vitest'
import { certificate, daemon } from '../support/peers.ts'
import { freeTcpPort, serveWith } from '../support/receivers.ts'
import { freeUdpPort, tempFolder, until } from '../support/vigia.ts'

const host = '127.0.0.1'
const silentInput = async () => ({ main: { url: `udp://127.0.0.1:${await freeUdpPort()}` } })
const tried = async (vigia, name) => (await vigia.send('POST', `/notifications/${name}/test`)).body

async function mailServer(options) {
  const [mail, logins] = [[], []]
  const server = new SMTPServer({
    ...{ disableReverseLookup: true, closeTimeout: 100, ...options },
    onAuth({ username, password }, _session, done) {
      logins.push(username)
      done(password === 'right one' ? null : new Error(`"${password}" is wrong`), { user: username })
    },
    onData: (stream, { secure, envelope }, done) =>
      text(stream).then(
        (raw) => (mail.push({ secure, to: envelope.rcptTo.map(({ address }) => address), raw }), done()),
      ),
  }).on('error', () => {})
  await once(server.listen(0, host), 'listening')
  onTestFinished(() => new Promise((resolve) => server.close(resolve)))
  return { port: server.server.address().port, mail, logins }
}

test('email goes over STARTTLS and TLS, and never in the clear or to a server that is not trusted', async () => {
  const { cert, key } = certificate()
  const [starttls, tls] = [await mailServer({ cert, key }), await mailServer({ cert, key, secure: true })]
  const plain = await mailServer({ disabledCommands: ['STARTTLS'], allowInsecureAuth: true })
  const to = ['noc@station.test', 'chief@station.test']
  const email = { type: 'email', host, user: 'vigia', password: 'right one', from: 'vigia@station.test', to, ca: cert }
  const notifications = {
    starttls: { ...email, port: starttls.port },
    tls: { ...email, port: tls.port, security: 'tls' },
    untrusted: { ...email, port: starttls.port, ca: undefined },
    untrustedTls: { ...email, port: tls.port, security: 'tls', ca: undefined },
    downgraded: { ...email, port: plain.port },
    mistaken: { ...email, port: starttls.port, password: 'HUSH-typo' },
  }
  const vigia = await serveWith({ site: 'Pico', inputs: await silentInput(), notifications })
  for (const { mail } of [starttls, tls]) {
    const first = await until(() => mail[0])
    expect(first).toMatchObject({ secure: true, to })
    expect(first.raw).toMatch(/^Subject: \[Pico\] CRITICAL main: [^]*rule input\.lost/m)
  }
  for (const name of ['untrusted', 'untrustedTls']) expect((await tried(vigia, name)).error).toMatch(/self.signed/)
  expect((await tried(vigia, 'downgraded')).error).toContain('STARTTLS')
  expect(plain).toMatchObject({ logins: [], mail: [] })
  expect((await tried(vigia, 'mistaken')).error).toContain('"***" is wrong')
  expect(await vigia.stop()).toMatchObject({ status: 0 })
})

test('rsyslog parses what comes over UDP, TCP and TLS', async () => {
  const { cert, certPath, keyPath } = certificate()
  const [folder, udp, tcp, tls] = [tempFolder(), await freeUdpPort(), await freeTcpPort(), await freeTcpPort()]
  const [configuration, output] = [join(folder, 'rsyslog.conf'), join(folder, 'out')]
  writeFileSync(
    configuration,
    `global(workDirectory="${folder}" defaultNetstreamDriverCAFile="${certPath}"
       defaultNetstreamDriverCertFile="${certPath}" defaultNetstreamDriverKeyFile="${keyPath}")
     module(load="imudp")
     module(load="imtcp")
     input(type="imudp" name="udp" address="${host}" port="${udp}")
     input(type="imtcp" name="tcp" address="${host}" port="${tcp}")
     input(type="imtcp" name="tls" address="${host}" port="${tls}"
       streamDriver.name="gtls" streamDriver.mode="1" streamDriver.authMode="anon")
     template(name="parts" type="string" string="%inputname%|%pri-text%|%hostname%|%app-name%|%msgid%|%msg%\\n")
     action(type="omfile" file="${output}" template="parts")`,
  )
  await daemon('rsyslogd', ['-n', '-f', configuration, '-i', join(folder, 'pid')])
  const syslog = (transport, port) => ({ type: 'syslog', host, port, transport, language: 'pt', ca: cert })
  const notifications = { udp: syslog('udp', udp), tcp: syslog('tcp', tcp), tls: syslog('tls', tls) }
  const vigia = await serveWith({ site: 'Pico', inputs: await silentInput(), notifications })
  const line = (start) =>
    existsSync(output) &&
    readFileSync(output, 'utf8')
      .split('\n')
      .find((line) => line.startsWith(start))
  for (const transport of ['udp', 'tcp', 'tls']) {
    expect(await until(() => line(`${transport}|local0.crit|Pico|vigia|raised|`))).toMatch(
      /rule=input\.lost CRÍTICO main: .*\.$/,
    )
    expect(await tried(vigia, transport)).toMatchObject({ error: null })
    await until(() => line(`${transport}|local0.notice|Pico|vigia|test|`))
  }
})

test('a webhook over HTTPS needs a certificate that is trusted', async () => {
  const { cert, key } = certificate()
  const server = createServer({ cert, key }, (_request, response) => response.end())
  await once(server.listen(0, host), 'listening')
  onTestFinished(() => void server.close())
  const hook = { type: 'webhook', url: `https://${host}:${server.address().port}/` }
  const vigia = await serveWith({ notifications: { trusted: { ...hook, ca: cert }, untrusted: hook } })
  expect(await tried(vigia, 'trusted')).toEqual({ state: 'delivered', error: null })
  expect((await tried(vigia, 'untrusted')).error).toMatch(/self.signed/)
})
