web: {generate: {pages: 200, mean-size: 40KB, embedded: 6, hosts: 3}}
links: {wlan: wlan-g, keep-alive: 1s}
delivery: none
browsing: {min-dwell: 2s, max-dwell: 4s}
stations: {gate: {at: [0, 0]}}
devices:
  phone: {start: gate, browser-cache: 0B, script: [{browse: 60s}]}
sweep: {links.protocol: [http, https, h2]}
