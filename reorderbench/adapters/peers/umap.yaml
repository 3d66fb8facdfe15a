name: umap
description: |
  UMAP of the rows in one dimension.

  The other settings are its defaults, with fewer neighbours than rows. Dissimilarities are passed
  as precomputed distances.
authors: [Leland McInnes, John Healy, Nathaniel Saul, Lukas Großberger]
citation: >-
  McInnes, L., Healy, J., Saul, N. and Großberger, L. (2018). UMAP: Uniform Manifold Approximation
  and Projection. Journal of Open Source Software, 3(29), 861. https://doi.org/10.21105/joss.00861
code: https://github.com/lmcinnes/umap
licence: BSD-3-Clause
inputs: [matrix, dissimilarity]
rows_only: true
function: umap_order.py:order
parameters: {n_neighbors: 15, min_dist: 0.1}
environment:
  pip: [umap-learn==0.6.1, pynndescent==0.8.0, numpy==2.4.6, scipy==1.17.1, scikit-learn==1.9.1,
    numba==0.68.1, llvmlite==0.50.0]
