# yaml-language-server: $schema=../docs/scenario.schema.json
#
# What is a hoard worth on a web of today? A phone takes one at a station, and then browses for an
# hour over LTE. docs/studies/today.md has the results.
format: 1
name: today
web:
  generate: today
links:
  wlan: wifi-n
  cellular: lte
  protocol: h2
  dns: true
energy: lte
freshness: {changes: 24h, max-age: 10min}
stations:
  home: {at: [0, 0], range: 60m, area: 600m}
hoarding: {warm-up: 200, epoch: 2h}
devices:
  phone:
    browser-cache: 300MB
    start: home
    script:
      - wait: 5min
      - walk: {to: [300, 0], speed: 10m/s}
      - browse: 1h
variants:
  none: {links.wlan: none}
  10MB: {devices.phone.cache: 10MB}
  100MB: {devices.phone.cache: 100MB}
  1GB: {devices.phone.cache: 1GB}
sweep: {web.generate.sites: [12, 100, 1000]}
repeat: 40
