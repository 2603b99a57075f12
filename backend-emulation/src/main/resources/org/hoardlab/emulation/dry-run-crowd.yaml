# A crowd that sets off all at once; see DryRun.java.
format: 1
name: dry-run
duration: 3s
web:
  generate: {pages: 100, mean-size: 10KB, embedded: 2}
links:
  wlan: {profile: wlan-g, rtt: 1ms}
  cellular: {down: 40Mbit/s, up: 40Mbit/s, rtt: 1ms}
stations:
  a: {at: [0, 0], range: 50m, area: 100m}
hoarding: {warm-up: 5}
devices:
  people:
    count: 300
    cache: 20KB
    move: {random-waypoint: {speed: 300m/s, pause: 0s}}
