name: leiden
description: |
  Leiden communities by modularity, with the rows sorted by community.

  A square matrix with no negative value is taken as a weighted network. Any other input becomes
  the graph that links each row to its nearest ones, as is usual for single-cell data. Leiden
  orders neither the communities nor the rows in one, so both come in a seeded random order.
authors: Vincent Traag
citation: >-
  Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain to Leiden: guaranteeing
  well-connected communities. Scientific Reports, 9, 5233.
  https://doi.org/10.1038/s41598-019-41695-z
code: https://github.com/vtraag/leidenalg
licence: GPL-3.0-or-later
inputs: [matrix, dissimilarity]
rows_only: true
function: network_orders.py:leiden
parameters: {neighbours: 15, resolution: 1.0}
environment:
  pip: [leidenalg==0.12.0, igraph==1.0.0, numpy==2.4.6]
