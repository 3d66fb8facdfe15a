name: coclustering
description: |
  scikit-learn's spectral co-clustering, with rows and columns sorted by cluster.

  It needs values that are not negative, so a matrix with negative ones is shifted. Empty rows and
  columns are left out, and go last. The default of three clusters is its own, and is lowered for
  a narrower matrix. The rows of a cluster, and its columns, come in a seeded random order.
authors: The scikit-learn developers
citation: >-
  Dhillon, I. S. (2001). Co-clustering documents and words using bipartite spectral graph
  partitioning. Proceedings of KDD, 269–274. https://doi.org/10.1145/502512.502550
code: https://github.com/scikit-learn/scikit-learn
licence: BSD-3-Clause
inputs: [matrix]
function: coclustering_order.py:order
parameters: {n_clusters: 3}
environment:
  pip: [numpy==2.4.6, scipy==1.17.1, scikit-learn==1.9.1]
