name: graph_tool
description: |
  graph-tool's nested stochastic block model, with the rows sorted by their blocks at every level.

  The model is its default, the degree-corrected one, fitted once. It is meant for sparse
  networks. So a square matrix with no negative value and at least half zeros is taken as a
  network, without its weights, and any other input becomes the graph that links each row to its
  nearest ones. Sibling blocks, and the rows of a block, come in a seeded random order.
authors: Tiago P. Peixoto
citation: >-
  Peixoto, T. P. (2014). Hierarchical block structures and high-resolution model selection in large
  networks. Physical Review X, 4, 011047. https://doi.org/10.1103/PhysRevX.4.011047
code: https://graph-tool.skewed.de
licence: LGPL-3.0-or-later
inputs: [matrix, dissimilarity]
rows_only: true
function: network_orders.py:nested_blocks
parameters: {neighbours: 15}
environment:
  conda: [graph-tool-base=2.98, python=3.12.15, numpy=2.5.4, scipy=1.18.1]
