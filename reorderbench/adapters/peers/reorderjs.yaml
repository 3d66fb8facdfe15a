name: reorderjs
description: |
  Reorder.js, with method=optimal_leaf_order, pca_order, barycenter_order or spectral_order.

  The default is its optimal leaf ordering, with its own Euclidean distance and complete linkage,
  or with the given dissimilarities. That takes about 6 s for 200 rows, and minutes for 500. A
  matrix with more than most_rows rows gets pca_order instead. pca_order orders the columns of what
  it is given, so it gets the transpose. The last two are for networks, and take only square
  matrices; a directed one gets the mean of both directions.
  It draws no seed from outside, so the adapter gives it a seeded Math.random. It runs on the
  Node.js that is on the PATH.
authors: Jean-Daniel Fekete
citation: >-
  Fekete, J.-D. (2015). Reorder.js: a JavaScript library to reorder tables and networks. IEEE VIS
  2015, poster. https://hal.inria.fr/hal-01214274
code: https://github.com/jdfekete/reorder.js
licence: BSD-2-Clause
inputs: [matrix, dissimilarity]
rows_only: true
command: node reorderjs.cjs
parameters: {method: optimal_leaf_order, most_rows: null}
environment:
  npm: [reorder.js@2.2.6, "@sgratzl/science@2.0.0"]
