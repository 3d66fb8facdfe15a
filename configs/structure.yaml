# Matrices that look like real ones, at ten levels from easy to beyond recovery.
name: structure
suite: structure
seed: 5
sizes: [80, 200, 500]
templates: 200
variations: 1
test_fraction: 0.5
methods: [identity, random, olo_ward, gw_ward, spectral_norm, mds, rcm]
