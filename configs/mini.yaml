# All 32 cells. Templates differ more than their variations do, so narrow intervals come
# cheapest from many test templates with one variation each.
name: mini
seed: 2
patterns: [block, offblock, star, band]
kinds: [binary, continuous]
sizes: [100, 200, 300, 400]
templates: 900
variations: 1
test_fraction: 0.5
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
