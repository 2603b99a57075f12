# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Every prefetching method on the same users, links and radio, alone and beside a hoard.
format: 1
name: prefetching
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4, min-links: 7}   # links for the methods to choose among
stations:
  market: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 300}
links: {wlan: wlan-g, cellular: umts}
energy: umts-rrc
devices:
  readers:
    count: 20
    cache: 1MB
    start: market
    script:
      - wait: 30s
      - walk: {to: [100, 0], speed: 1.4m/s}
      - browse: 30min
variants:
  alone: {delivery: none}
  with hoard: {delivery: pull}
sweep:
  prefetch: [none, markov, session-cluster, keywords, bigrams, link-bigrams, all-links, top-down, random, acme]
repeat: 5
