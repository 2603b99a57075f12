web: {pages: {/a: 200KB, /b: 200KB, /c: 200KB}}
links: {wlan: wlan-g, cellular: umts}
delivery: none
stations: {gate: {at: [0, 0]}}
devices:
  phone: {start: gate, script: [{wait: 30s}, {request: /a}, {wait: 5s}, {request: /b}]}
variants:
  station-only: {events: [{at: 20s, stop: gate}]}
  directory-first: {events: [{at: 10s, stop: directory}, {at: 20s, stop: gate}]}
  directory-first-no-cell: {links.cellular: none, events: [{at: 10s, stop: directory}, {at: 20s, stop: gate}]}
