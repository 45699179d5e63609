site: Test site
evidence: false
host_names:
  - vigia.example
media_folders:
  - .
storage:
  seconds_days: 2
  minutes_days: 30
  events_days: 400
  max_megabytes: 500
  evidence_megabytes: 100
inputs:
  main:
    url: udp://127.0.0.1:1234
    enabled: false
    profile: isdb-tb
    charset: utf-8
    utc_offset_minutes: -240
    bitrate: 2000000
    tolerance_percent: 20
    time_tolerance_ms: 20000
    lost_after_ms: 1000
    pcr_interval_ms: 40
    silent_after_ms: 3000
    captions_silent_after_ms: 60000
    bitrate_limits:
      - pid: 273
        min: 1000
      - service: 1
        max: 440000
    ignore_pids:
      - 8187
    rules:
      table.late: off
    evidence: true
    limits:
      pat: 5000
      cat: 5000
      pmt: 5000
      pmt-one-seg: 5000
      nit: 5000
      nit-other: 5000
      sdt: 5000
      sdt-other: 5000
      bat: 5000
      eit: 5000
      eit-other: 5000
      eit-schedule: 5000
      eit-schedule-later: 5000
      eit-schedule-other: 5000
      eit-schedule-other-later: 5000
      tdt: 5000
      tot: 5000
      bit: 5000
      nbit: 5000
      nbit-reference: 5000
      ldt: 5000
  rtp:
    url: rtp://127.0.0.1:1234
    enabled: false
  multicast:
    url: udp://192.0.2.1@239.1.1.1:1234?interface=127.0.0.1
    enabled: false
  http:
    url: http://127.0.0.1:1234/stream.ts
    enabled: false
  srt:
    url: srt://127.0.0.1:1234
    enabled: false
  tcp:
    url: tcp://127.0.0.1:1234
    enabled: false
  tuner:
    url: dvb://0?system=isdbt&channel=30
    enabled: false
  program:
    url: exec:true
    enabled: false
  demo:
    url: "demo:"
    enabled: false
maintenance:
  - name: Weekly
    inputs:
      - main
    days:
      - mon
    from: 02:00
    to: 04:00
    time_zone: America/Sao_Paulo
  - from: 2027-01-31T01:00-03:00
    to: 2027-01-31T05:00-03:00
notifications:
  webhook:
    type: webhook
    url: https://127.0.0.1:1234/
    secret: not-a-secret
    ca: |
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
    inputs:
      - main
    min_severity: warning
    language: pt
  chat:
    type: chat
    url: https://127.0.0.1:1234/
    ca: |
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
  email:
    type: email
    host: 127.0.0.1
    port: 1234
    security: starttls
    user: vigia
    password: not-a-secret
    from: vigia@example.org
    to:
      - noc@example.org
    ca: |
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
  syslog:
    type: syslog
    host: 127.0.0.1
    port: 1234
    transport: tls
    facility: 17
    ca: |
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
  snmp-v2c:
    type: snmp-v2c
    host: 127.0.0.1
    port: 1234
    heartbeat_s: 0
    community: not-a-secret
    inform: true
    enabled: false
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
rules:
  baseline.deviation: major
  captions.silent: major
  descriptor.duplicate: major
  descriptor.invalid: major
  descriptor.misplaced: major
  descriptor.missing: major
  evidence.failed: major
  guide.following-running: major
  guide.numbering: major
  guide.overlap: major
  guide.present-following: major
  guide.present-time: major
  guide.segment: major
  input.interrupted: major
  input.lost: major
  input.overrun: major
  input.unpaced: major
  isdb.area-code: major
  isdb.emergency: major
  isdb.network-id: major
  isdb.nit-loop: major
  isdb.partial-reception: major
  isdb.remote-key: major
  isdb.service-id: major
  monitor.clock: major
  monitor.fault: major
  monitor.worker: major
  notify.failed: major
  pid.bitrate: major
  rtp.loss: major
  section.broken: major
  settings.invalid: major
  si.component-mismatch: major
  si.id-mismatch: major
  si.service-mismatch: major
  storage.failed: major
  stream.overload: major
  table.burst: major
  table.flapping: major
  table.late: major
  table.malformed: major
  table.misplaced: major
  table.missing: major
  table.not-current: major
  table.oversize: major
  table.scrambled: major
  table.version-unchanged: major
  time.offset: major
  tuner.signal: major
  tuner.unlocked: major
  udp.second-sender: major
  tr101290.1.1: major
  tr101290.1.2: major
  tr101290.1.3a: major
  tr101290.1.4: major
  tr101290.1.5a: major
  tr101290.1.6: major
  tr101290.2.1: major
  tr101290.2.2: major
  tr101290.2.3a: major
  tr101290.2.3b: major
  tr101290.2.4: major
  tr101290.2.5: major
  tr101290.2.6: major
  tr101290.3.1a: major
  tr101290.3.1b: major
  tr101290.3.2: major
  tr101290.3.3: major
  tr101290.3.4a: major
  tr101290.3.5a: major
  tr101290.3.5b: major
  tr101290.3.6a: major
  tr101290.3.6b: major
  tr101290.3.6c: major
  tr101290.3.7: major
  tr101290.3.8: major
  tr101290.3.9: major
  tr101290.3.10: major
