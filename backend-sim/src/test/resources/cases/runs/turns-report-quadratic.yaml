web: {generate: today}
hoarding: {warm-up: 300}
links:
  wlan: {profile: wifi-n, broadcast: 24Mbit/s, loss: 2%}
stations:
  s:
    at: [0, 0]
devices:
  d:
    count: 2
    start: s
    cache: 1000MB
    script:
    - {wait: 590s}
variants:
  pull: {}
  turns: {delivery: turns}
