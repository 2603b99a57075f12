web: {pages: {/a: 20KB}}
links: {wlan: none, cellular: lte}
energy: lte
devices: {phone: {script: [{request: /a}, {wait: 1min}]}}
