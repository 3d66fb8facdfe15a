# A first look: every pattern and kind at one size, in seconds.
name: demo
seed: 1
patterns: [block, offblock, star, band]
kinds: [binary, continuous]
sizes: [100]
templates: 30
variations: 2
test_fraction: 0.2
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
