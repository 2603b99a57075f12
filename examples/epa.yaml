# A real server log. With pull, pages come from the hoard, and mean latency and cellular bytes fall.
# The log is the Internet Traffic Archive's EPA-HTTP. Put it beside this file, or name it with --set web.log=FILE.
format: 1
name: epa
seed: 1
web:
  log: epa-http.log.gz
stations:
  lobby: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 70%}
devices:
  visitors:
    count: 6
    cache: 500KB
    start: lobby
    script:
      - wait: 30s
      - walk: {to: [300, 0], speed: 1.4m/s}
      - browse: 5min
variants:
  none: {delivery: none}
  pull: {delivery: pull}
