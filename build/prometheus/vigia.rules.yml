# Alerts for a fleet of Vigias, scraped by a job named "vigia". See docs/deployment.md.
groups:
  - name: vigia-probes
    rules:
      - alert: VigiaProbeSilent
        expr: up{job="vigia"} == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} does not answer, so nothing is known of its inputs.'

      - alert: VigiaNoProbes
        expr: absent(up{job="vigia"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'Prometheus has no target in the job "vigia".'

      - alert: VigiaProbeUnhealthy
        expr: vigia_healthy == 0
        for: 30s
        labels: { severity: major }
        annotations:
          summary: 'Capture or storage is failing on {{ $labels.instance }}.'

      - alert: VigiaProbeRestarting
        expr: changes(vigia_process_start_time_seconds[15m]) >= 3
        labels: { severity: major }
        annotations:
          summary: '{{ $labels.instance }} has restarted {{ $value }} times in 15 minutes.'

      - alert: VigiaProbeAlarm
        expr: vigia_alarms_by_rule{input="", quiet="false", severity!="info"} > 0
        annotations:
          summary: '{{ $labels.instance }} has an alarm about itself: {{ $labels.rule }}.'

      - alert: VigiaDiskLow
        expr: vigia_storage_free_bytes < 1e9
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has {{ $value | humanize }}B left for history.'

  # These follow Vigia's own alarms, so they keep its severities, and are quiet during shelving and maintenance.
  - name: vigia-streams
    rules:
      - alert: VigiaInputLost
        expr: vigia_alarms_by_rule{rule=~"input.lost|tuner.unlocked", quiet="false"} > 0
        annotations:
          summary: '{{ $labels.input }} is lost at {{ $labels.instance }}.'

      - alert: VigiaTableMissing
        expr: vigia_alarms_by_rule{rule="table.missing", quiet="false", severity!="info"} > 0
        annotations:
          summary: 'The {{ $labels.table }} of {{ $labels.input }} is missing at {{ $labels.instance }}.'

      - alert: VigiaStreamFault
        expr: vigia_alarms_by_rule{input!="", rule!~"input.lost|tuner.unlocked|table.missing", quiet="false", severity=~"critical|major"} > 0
        annotations:
          summary: '{{ $labels.input }} breaks {{ $labels.rule }} at {{ $labels.instance }}.'

      - alert: VigiaInputUnwatched
        expr: vigia_input_state{state="unknown"} == 1
        for: 1m
        labels: { severity: major }
        annotations:
          summary: '{{ $labels.instance }} is not watching {{ $labels.input }}.'
