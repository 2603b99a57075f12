# A phone polls an API on its way to the office: over LTE, through a tunnel, and then over Wi-Fi.
# It needs Linux, curl and Python, and takes the 85 seconds that it describes:
#
#   hoardlab run examples/commute/commute.yaml --allow-programs
format: 1
links: {wlan: wifi-n, cellular: lte}
energy: lte
stations:
  office: {at: [900, 0], range: 100m}
dead-zones:
  - {at: [525, 0], radius: 75m}
servers:
  api: {run: python3 api.py}
devices:
  phone:
    run: ./client.sh http://api:8000
    script:
      - walk: {to: office, speed: 15m/s}
      - wait: 25s
expect:
  energy_j.total: {below: 60}
  failed: {at-most: 0}
