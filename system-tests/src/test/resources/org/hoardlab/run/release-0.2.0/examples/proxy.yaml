# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Browse through an emulated device with curl or a real browser, at http://127.0.0.1:8080 as proxy.
# It is in WLAN range for about 15 s, then on UMTS, and offline for the last minute.
format: 1
name: proxy
web:
  pages: {/map: 20KB, /menu: {size: 60KB, embedded: 4}, "/search?q=cafe": 30KB}
stations:
  market: {at: [0, 0], range: 60m, area: 500m}
hoarding: {warm-up: 20}
devices:
  phone:
    proxy: 8080
    start: market
    script:
      - wait: 10s
      - walk: {to: [300, 0], speed: 12m/s}
      - wait: 25s
      - cellular: off
      - wait: 1min
