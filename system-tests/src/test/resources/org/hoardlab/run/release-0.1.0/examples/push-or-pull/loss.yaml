# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# Eight devices wait for their hoards on a WLAN that loses packets, unicast and broadcast alike.
format: 1
name: loss
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  crowd: {count: 8, cache: 1MB, start: platform, script: [wait: 5min]}
variants:
  pull: {delivery: pull}
  push: {delivery: push}
  hybrid: {delivery: hybrid}
sweep:
  links.wlan.loss: [0%, 1%, 2%, 5%, 10%]
repeat: 5
