# Every key of the settings. Add a new key here before a release is recorded.
# Inputs and receivers are turned off, so nothing is sent. The certificate's key was not kept.
site: Test site
evidence: false
host_names: [vigia.example]
media_folders: [.]
storage: { seconds_days: 2, minutes_days: 30, events_days: 400, max_megabytes: 500, evidence_megabytes: 100 }
inputs:
  main:
    url: udp://127.0.0.1:1234
    enabled: false
    profile: isdb-tb
    role: broadcast
    charset: utf-8
    utc_offset_minutes: -240
    bitrate: 2000000
    tolerance_percent: 20
    time_tolerance_ms: 20000
    lost_after_ms: 1000
    pcr_interval_ms: 40
    one_seg_pcr_interval_ms: 300
    silent_after_ms: 3000
    captions_silent_after_ms: 60000
    bitrate_limits: [{ pid: 0x111, min: 1000 }, { service: 1, max: 440000 }]
    ignore_pids: [0x1ffb]
    rules: { table.late: 'off' }
    exceptions:
      - { rule: table.missing, pid: 18, table: EIT, cause: 'table:eit@18', services: [1], up_to: major, severity: info }
    evidence: true
  rtp: { url: 'rtp://127.0.0.1:1234', enabled: false }
  multicast: { url: 'udp://192.0.2.1@239.1.1.1:1234?interface=127.0.0.1', enabled: false }
  http: { url: 'http://127.0.0.1:1234/stream.ts', enabled: false }
  srt: { url: 'srt://127.0.0.1:1234', enabled: false }
  tcp: { url: 'tcp://127.0.0.1:1234', enabled: false }
  tuner: { url: 'dvb://0?system=isdbt&channel=30', enabled: false }
  program: { url: 'exec:true', enabled: false }
  demo: { url: 'demo:', enabled: false }
maintenance:
  - { name: Weekly, inputs: [main], days: [mon], from: '02:00', to: '04:00', time_zone: America/Sao_Paulo }
  - { from: '2027-01-31T01:00-03:00', to: '2027-01-31T05:00-03:00' }
notifications:
  webhook:
    type: webhook
    url: https://127.0.0.1:1234/
    secret: not-a-secret
    ca: &certificate |
      -----BEGIN CERTIFICATE-----
      MIIBNDCB56ADAgECAhQb0y3imqNNOtVgi9fvMkdASrt/zTAFBgMrZXAwDzENMAsG
      A1UEAwwEdGVzdDAgFw0yNjEyMjEwOTQzMDhaGA8yMTI2MTEyNzA5NDMwOFowDzEN
      MAsGA1UEAwwEdGVzdDAqMAUGAytlcAMhAAKZ1eJqXy5kJRxzr7+W1jM7mXWBAnJN
      Pw2/aiw5Ta1oo1MwUTAdBgNVHQ4EFgQUFJDBeI/80gdnUQqeiAAuzxXjr2cwHwYD
      VR0jBBgwFoAUFJDBeI/80gdnUQqeiAAuzxXjr2cwDwYDVR0TAQH/BAUwAwEB/zAF
      BgMrZXADQQAtbmAe55/2UtZeOn2POp3wtGKYz9E8o3m66M5Jh6GEwDcQ+VNSMav5
      QeaY3vXXnkPQmLpWaZvQixs+LeqcBtMA
      -----END CERTIFICATE-----
    enabled: false
    inputs: [main]
    min_severity: warning
    language: pt
  chat: { type: chat, url: 'https://127.0.0.1:1234/', ca: *certificate, enabled: false }
  email:
    type: email
    host: 127.0.0.1
    port: 1234
    security: starttls
    user: vigia
    password: not-a-secret
    from: vigia@example.org
    to: [noc@example.org]
    ca: *certificate
    enabled: false
  syslog: { type: syslog, host: 127.0.0.1, port: 1234, transport: tls, facility: 17, ca: *certificate, enabled: false }
  snmp-v2c:
    {
      type: snmp-v2c,
      host: 127.0.0.1,
      port: 1234,
      heartbeat_s: 0,
      community: not-a-secret,
      inform: true,
      enabled: false,
    }
  snmp-v3:
    type: snmp-v3
    host: 127.0.0.1
    port: 1234
    heartbeat_s: 0
    user: vigia
    auth_protocol: sha256
    auth_password: not-a-secret
    privacy_password: not-a-secret
    enabled: false
snmp_agent:
  host: 127.0.0.1
  port: 1161
  community: not-a-secret
  user: vigia
  auth_protocol: sha256
  auth_password: not-a-secret
  privacy_password: not-a-secret
