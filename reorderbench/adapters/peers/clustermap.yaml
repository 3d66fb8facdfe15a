name: clustermap
description: |
  The order of seaborn's clustermap, whose defaults are average linkage and Euclidean distance.

  Its time includes building the figure. For dissimilarities it is given SciPy's linkage of them,
  since it takes no precomputed distances.
authors: Michael Waskom
citation: >-
  Waskom, M. L. (2021). seaborn: statistical data visualization. Journal of Open Source Software,
  6(60), 3021. https://doi.org/10.21105/joss.03021
code: https://github.com/mwaskom/seaborn
licence: BSD-3-Clause
inputs: [matrix, dissimilarity]
randomised: false
function: clustermap_order.py:order
parameters: {method: average, metric: euclidean}
environment:
  pip: [seaborn==0.13.2, matplotlib==3.11.2, pandas==3.1.2, numpy==2.4.6, scipy==1.17.1]
