# yaml-language-server: $schema=../../docs/scenario.schema.json
#
# Four groups of three share a part of their interests, from none to all.
format: 1
name: interests
web:
  generate: {pages: 2000, mean-size: 20KB, embedded: 4}
stations:
  platform: {at: [0, 0], range: 60m, area: 600m}
hoarding: {selector: cbh, warm-up: 200}
devices:
  a: &trio {count: 3, cache: 1MB, start: platform, script: [wait: 5min]}
variants:
  pull: {delivery: pull}
  push: {delivery: push}
  hybrid: {delivery: hybrid}
sweep:
  devices:
    0%:
      a: {<<: *trio, profiles: {a: 1}}
      b: {<<: *trio, profiles: {b: 1}}
      c: {<<: *trio, profiles: {c: 1}}
      d: {<<: *trio, profiles: {d: 1}}
    25%:
      a: {<<: *trio, profiles: {common: 0.25, a: 0.75}}
      b: {<<: *trio, profiles: {common: 0.25, b: 0.75}}
      c: {<<: *trio, profiles: {common: 0.25, c: 0.75}}
      d: {<<: *trio, profiles: {common: 0.25, d: 0.75}}
    50%:
      a: {<<: *trio, profiles: {common: 0.5, a: 0.5}}
      b: {<<: *trio, profiles: {common: 0.5, b: 0.5}}
      c: {<<: *trio, profiles: {common: 0.5, c: 0.5}}
      d: {<<: *trio, profiles: {common: 0.5, d: 0.5}}
    75%:
      a: {<<: *trio, profiles: {common: 0.75, a: 0.25}}
      b: {<<: *trio, profiles: {common: 0.75, b: 0.25}}
      c: {<<: *trio, profiles: {common: 0.75, c: 0.25}}
      d: {<<: *trio, profiles: {common: 0.75, d: 0.25}}
    100%:
      a: {<<: *trio, profiles: {common: 1}}
      b: {<<: *trio, profiles: {common: 1}}
      c: {<<: *trio, profiles: {common: 1}}
      d: {<<: *trio, profiles: {common: 1}}
repeat: 5
