name: seriation
description: |
  R's package seriation, with any of its methods, such as peer:seriation[method=Heatmap].

  Spectral is its default for distances. A method for distances gets R's dist() of the rows, or
  the given dissimilarities. A method for matrices gets the matrix, and a dissimilarity d as
  1 / (1 + d). AOE gets the correlations between the rows, unless the matrix is one of correlations.
  Each runs with its default settings. The methods that need registering are registered: GA, optics,
  tsne and umap. DendSer and MDS_smacof also need their R packages, which the environment lacks.
authors: [Michael Hahsler, Christian Buchta, Kurt Hornik]
citation: >-
  Hahsler, M., Hornik, K. and Buchta, C. (2008). Getting things in order: an introduction to the R
  package seriation. Journal of Statistical Software, 25(3), 1–34.
  https://doi.org/10.18637/jss.v025.i03
code: https://github.com/mhahsler/seriation
licence: GPL-3.0-only
inputs: [matrix, dissimilarity]
rows_only: true
command: Rscript --vanilla seriation.R
parameters: {method: Spectral}
environment:
  conda: [r-seriation=1.5.8, r-base=4.4.3, r-vegan=2.7_3, r-mass=7.3_66, r-qap=0.1_2, r-tsp=1.2.7,
    r-ga=3.2.5, r-dbscan=1.2.4, r-rtsne=0.17, r-umap=0.2.10.0]
