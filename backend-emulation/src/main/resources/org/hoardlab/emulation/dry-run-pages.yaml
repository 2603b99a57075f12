# Loads pages of many objects by one protocol; see DryRun.java.
format: 1
name: dry-run
web:
  pages: {/a: {size: 600KB, embedded: 60}}
links:
  protocol: http
  cellular: {down: 1Gbit/s, up: 1Gbit/s, rtt: 1ms}
devices:
  phone:
    count: 4
    browser-cache: 0B
    script: [request: /a, wait: 1min, request: /a, wait: 1min, request: /a]
