site: Test site
inputs:
  main:
    url: tcp://127.0.0.1:37077
    profile: isdb-tb
    # A busy computer must raise no alarm of its own.
    lost_after_ms: 600000
    time_tolerance_ms: 600000
notifications:
  hook:
    type: webhook
    url: http://127.0.0.1:43131/
    secret: not-a-secret
    min_severity: warning
