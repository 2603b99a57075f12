format: 1
name: killed
seed: 1
web:
  pages:
    /a: {size: 10KB, embedded: 0}
    /b: {size: 30KB, embedded: 2}
    /large: {size: 3MB, embedded: 0}
browsing:
  length: poisson
  views: 100
  min-views: 1
  max-views: 2000
  min-dwell: 1s
  max-dwell: 1h
  popularity: 0.8
  revisit: 54%
  jumps: [10%, 11%, 12%, 13%, 14%, 15%, 16%, 17%, 18%, 19%, 20%]
  place-exponent: 2
  places: 1
  link-choice: pareto
links:
  wlan:
    profile: wlan
    down: 3Mbit/s
    up: 3Mbit/s
    rtt: 10ms
    jitter: 0ms
    loss: 0%
    queue: 60
    broadcast: 1Mbit/s
    broadcast-loss: 0%
    half-duplex: true
  cellular:
    profile: lte
    down: 12Mbit/s
    up: 12Mbit/s
    rtt: 70ms
    jitter: 0ms
    loss: 0%
    queue: 476
  keep-alive: 15s
stations:
  market: {at: [0, 0], range: 60m, area: 500m}
zones: {}
dead-zones: []
hoarding:
  selector: cbh
  threshold: 0.00001
  alpha: 1
  beta: 1
  depth-limit: 10
  epoch: 10min
  ageing: {delta: 0.5, trend: 0, prune-after: 100}
  sessions: {relation: {time: 15min}, gamma: 0.75, last-page-weight: 0.45}
delivery: pull
prefetch: {method: none}
energy:
  model: linear
  cellular: {receive: 0.5W, send: 2.8W, sleep: 0.1W}
  wlan: {receive: 0.9W, send: 1.4W, sleep: 0.05W}
devices:
  d:
    cache: 100KB
    browser-cache: 5MB
    connections: 6
    start: market
    script:
      - wait: 5s
      - walk: {to: [100, 0], speed: 1.4m/s, browse: false}
      - request: /a
      - request: /b
      - request: /large
      - request: /large
      - walk: {to: [0, 0], speed: 1.4m/s, browse: false}
events: []
cluster: {nodes: 3, place: {}, node-timeout: 60s}
repeat: 1
variants:
  pull: {hoarding: {warm-up: 5}}
  slow: {hoarding: {warm-up: 100000}}
