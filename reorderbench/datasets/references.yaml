# The works that the real matrices come from, by the name of the matrix. Each was checked
# against the documentation of its source, and some were completed from other public citations.
abernethy_pollen:
  - authors: Birks, H. H. and Mathewes, R. W.
    year: 1978
    title: Studies in the vegetational history of Scotland V. Late Devensian and early Flandrian macrofossil stratigraphy at Abernethy Forest, Invernessshire
    venue: New Phytologist
    volume: "80"
    pages: "455–484"
aegean_island_birds:
  - authors: Matthews, T. J. and others
    year: 2023
    title: A global analysis of avian island diversity–area relationships in the Anthropocene
    venue: Ecology Letters
aland_island_birds:
  - authors: Matthews, T. J. and others
    year: 2023
    title: A global analysis of avian island diversity–area relationships in the Anthropocene
    venue: Ecology Letters
arabidopsis_diurnal:
  - authors: Smith, S. and others
    year: 2004
    title: Diurnal changes in the transcriptome encoding enzymes of starch metabolism provide evidence for both transcriptional and posttranscriptional regulation of starch metabolism in Arabidopsis leaves
    venue: Plant Physiol.
    volume: "136"
    pages: "2687–2699"
arabidopsis_ril_markers:
  - authors: Moore, C. R. and Johnson, L. S. and Kwak, I.-Y. and Livny, M. and Broman, K. W. and Spalding, E. P.
    year: 2013
    title: High-throughput computer vision introduces the time axis to a quantitative trait map of a plant growth response
    venue: Genetics
    volume: "195"
    pages: "1077–1086"
aravo_plants:
  - authors: Choler, P.
    year: 2005
    title: Consistent shifts in Alpine plant traits along a mesotopographical gradient
    venue: Arctic, Antarctic, and Alpine Research
    volume: "37"
    pages: "444–453"
atp_wins:
  - authors: Candila, V.
    year: 2022
    title: "welo: weighted and standard Elo rates"
    venue: R package
    entry: misc
bacterial_proteins:
  - authors: Perriere, G. and Thioulouse, J.
    year: 2002
    title: Use of correspondence discriminant analysis to predict the subcellular location of bacterial proteins
    venue: Computer Methods and Programs in Biomedicine
    volume: "70(2)"
    pages: "99–105"
benguela_web:
  - authors: Yodzis, P.
    year: 1998
    title: Local trophodynamics and the interaction of marine mammals and fisheries in the Benguela ecosystem
    venue: Journal of Animal Ecology
    volume: "67(4)"
    pages: "635–658"
    doi: 10.1046/j.1365-2656.1998.00224.x
bighorn_dominance:
  - authors: Hass, C.
    year: 1991
    title: "Social status in female bighorn sheep (Ovis canadensis): expression, development and reproductive correlates"
    venue: Journal of the Zoological Society of London
    volume: "225"
    pages: "509–523"
bike_share_hours:
  - authors: Bouveyron, C. and Côme, E. and Jacques, J.
    year: 2015
    title: The discriminative functional mixture model for a comparative analysis of bike sharing systems
    venue: The Annals of Applied Statistics
    volume: "9(4)"
    pages: "1726–1760"
    doi: 10.1214/15-AOAS861
blood_circadian:
  - authors: Moller-Levet, C. S. and others
    year: 2013
    title: Effects of insufficient sleep on circadian rhythmicity and expression amplitude of the human blood transcriptome
    venue: Proceedings of the National Academy of Sciences
    volume: "110(12)"
    pages: "E1132–E1141"
bond_logic_test:
  - authors: Bond, T. G.
    year: 1995
    title: "BLOT: Bond's Logical Operations Test"
    venue: James Cook University
    entry: misc
  - authors: Bond, T. and Fox, C.
    year: 2007
    title: "Applying the Rasch model: fundamental measurement in the human sciences"
    venue: Lawrence Erlbaum
    entry: book
bornholm:
  - authors: Nielsen, K. H.
    year: 1988
    title: Correspondence analysis applied to hords and graves of the Germanic Iron Age
    venue: "Multivariate Archaeology: Numerical Approaches in Scandinavian Archaeology"
    pages: "37–54"
    entry: inproceedings
  - authors: Ørsnes, M.
    year: 1966
    title: Form og stil i Sydskandinaviens yngre germanske jernalder
    venue: Nationalmuseets skrifter, Arkæologisk-historisk række
    volume: "11"
    entry: book
botrytis_time_course:
  - authors: Windram and others
    year: 2012
    title: "Arabidopsis defense against Botrytis cinerea: chronology and regulation deciphered by high-resolution temporal transcriptomic analysis"
    venue: The Plant Cell
    volume: "24(9)"
breast_tumour_nuclei:
  - authors: Wolberg, W. H. and Street, W. N. and Mangasarian, O. L.
    year: 1995
    title: Breast cancer Wisconsin (diagnostic) database
    venue: UCI Machine Learning Repository
    entry: misc
callosum_tract:
  - authors: Goldsmith, J. and Bobb, J. and Crainiceanu, C. and Caffo, B. and Reich, D.
    year: 2011
    title: Penalized functional regression
    venue: Journal of Computational and Graphical Statistics
    volume: "20"
    pages: "830–851"
camera_image:
  - authors: van der Walt, S. and Schönberger, J. L. and Nunez-Iglesias, J. and others
    year: 2014
    title: "scikit-image: image processing in Python"
    venue: PeerJ
    volume: "2"
    pages: "e453"
    doi: 10.7717/peerj.453
canadian_weather:
  - authors: Ramsay, J. O. and Silverman, B. W.
    year: 2006
    title: Functional data analysis
    venue: Springer
    entry: book
carolina_counties:
  - authors: Cressie, N. and Read, T. R. C.
    year: 1985
    title: Do sudden infant deaths come in clusters?
    venue: Statistics and Decisions
    volume: "Supplement Issue 2"
    pages: "333–349"
  - authors: Cressie, N.
    year: 1991
    title: Statistics for spatial data
    venue: Wiley
    entry: book
cattle_microsatellites:
  - authors: Laloë, D. and Jombart, T. and Dufour, A.-B. and Moazami-Goudarzi, K.
    year: 2007
    title: Consensus genetic structuring and typological value of markers using multiple co-inertia analysis
    venue: Genetics Selection Evolution
cifar100_confusions:
  - authors: Northcutt, C. G. and Athalye, A. and Mueller, J.
    year: 2021
    title: Pervasive label errors in test sets destabilize machine learning benchmarks
    venue: arXiv:2103.14749
    entry: misc
dendritic_cells:
  - authors: Schlitzer, A. and Sivakamasundari, V. and Chen, J. and others
    year: 2015
    title: Identification of cDC1- and cDC2-committed DC progenitors reveals early lineage priming at the common DC progenitor stage in the bone marrow
    venue: Nat Immunol
    volume: "16(7)"
    pages: "718–728"
doubs_fish:
  - authors: Verneaux, J.
    year: 1973
    title: Cours d'eau de Franche-Comté (Massif du Jura). Recherches écologiques sur le réseau hydrographique du Doubs. Essai de biotypologie
    venue: Thèse d'état, Besançon
    entry: misc
dune_meadows:
  - authors: Jongman, R. H. G. and ter Braak, C. J. F. and van Tongeren, O. F. R.
    year: 1987
    title: Data analysis in community and landscape ecology
    venue: Pudoc
    entry: book
electricity_halfhours:
  - authors: Magnano, L. and Boland, J. and Hyndman, R. J.
    year: 2008
    title: Generation of synthetic sequences of half-hourly temperature
    venue: Environmetrics
    volume: "19(8)"
    pages: "818–835"
federalist_papers:
  - authors: Hamilton, A. and Jay, J. and Madison, J.
    year: 1788
    title: The Federalist papers
    venue: Project Gutenberg
    entry: misc
fem_bar:
  - authors: Bell, N. and Olson, L. N. and Schroder, J.
    year: 2022
    title: "PyAMG: algebraic multigrid solvers in Python"
    venue: Journal of Open Source Software
    volume: "7(72)"
    pages: "4142"
    doi: 10.21105/joss.04142
fly_mushroom_body:
  - authors: Eichler, K. and Li, F. and Litwin-Kumar, A. and others
    year: 2017
    title: The complete connectome of a learning and memory centre in an insect brain
    venue: Nature
    volume: "548(7666)"
    pages: "175–182"
    doi: 10.1038/nature23455
forams_sst:
  - authors: Imbrie, J. and Kipp, N. G.
    year: 1971
    title: "A new micropaleontological method for quantitative paleoclimatology: application to a Late Pleistocene Caribbean core"
    venue: The Late Cenozoic Glacial Ages
    entry: inproceedings
fossils_g10s10:
  - authors: Puolamäki, K. and Fortelius, M. and Mannila, H.
    year: 2006
    title: Seriation in paleontological data using Markov chain Monte Carlo methods
    venue: PLOS Computational Biology
    volume: "2(2)"
    pages: "e6"
    doi: 10.1371/journal.pcbi.0020006
fossils_g5s5:
  - authors: Puolamäki, K. and Fortelius, M. and Mannila, H.
    year: 2006
    title: Seriation in paleontological data using Markov chain Monte Carlo methods
    venue: PLOS Computational Biology
    volume: "2(2)"
    pages: "e6"
    doi: 10.1371/journal.pcbi.0020006
gasoline_spectra:
  - authors: Kalivas, J. H.
    year: 1997
    title: Two data sets of near infrared spectra
    venue: Chemometrics and Intelligent Laboratory Systems
    volume: "37"
    pages: "255–259"
glass_vessels:
  - authors: Janssen, K. H. A. and De Raedt, I. and Schalm, O. and Veeckman, J.
    year: 1998
    title: Compositions of 15th–17th century archaeological glass vessels excavated in Antwerp
    venue: Microchim. Acta
    volume: "15 (suppl.)"
    pages: "253–267"
gpcr_distances:
  - authors: Deville, J. and Rey, J. and Chabbert, M.
    year: 2009
    title: An indel in transmembrane helix 2 helps to trace the molecular evolution of class A G-protein-coupled receptors
    venue: J Mol Evol
    volume: "68"
    pages: "475–489"
guo_embryo:
  - authors: Guo, G. and Huss, M. and Tong, G. Q. and Wang, C. and Li Sun, L. and Clarke, N. D. and Robson, P.
    year: 2010
    title: Resolution of cell fate decisions revealed by single-cell gene expression analysis from zygote to blastocyst
    venue: Developmental Cell
    volume: "18(4)"
    pages: "675–685"
    doi: 10.1016/j.devcel.2010.02.012
gut_time_series:
  - authors: David, L. A. and Materna, A. C. and Friedman, J. and Campos-Baptista, M. I. and Blackburn, M. C. and Perrotta, A. and Erdman, S. E. and Alm, E. J.
    year: 2014
    title: Host lifestyle affects human microbiota on daily timescales
    venue: Genome Biology
    volume: "15(7)"
    pages: "R89"
    doi: 10.1186/gb-2014-15-7-r89
handwritten_digits:
  - authors: Alpaydin, E.
    year: 1998
    title: Optical recognition of handwritten digits
    venue: UCI Machine Learning Repository
    entry: misc
head_direction:
  - authors: Peyrache, A. and Lacroix, M. M. and Petersen, P. C. and Buzsáki, G.
    year: 2015
    title: Internally organized mechanisms of the head direction sense
    venue: Nature Neuroscience
    volume: "18(4)"
    pages: "569–575"
    doi: 10.1038/nn.3968
height_inventory:
  - authors: Rečka, K.
    year: 2018
    title: Height and weight inventory
    venue: Master's thesis, Masaryk University
    entry: misc
hgdp_distances:
  - authors: Rosenberg, N. A. and Pritchard, J. K. and Weber, J. L. and Cann, H. M. and Kidd, K. K. and Zhivotovsky, L. A. and Feldman, M. W.
    year: 2002
    title: Genetic structure of human populations
    venue: Science
    volume: "298(5602)"
    pages: "2381–2385"
    doi: 10.1126/science.1078311
hic_fly_chr2L:
  - authors: Ramirez, F. and Bhardwaj, V. and others
    year: 2018
    title: High-resolution TADs reveal DNA sequences underlying genome organization in flies
    venue: Nature Communications
    volume: "9"
    pages: "189"
    doi: 10.1038/s41467-017-02525-w
hic_hmec_chr10:
  - authors: Rao, S. S. P. and Huntley, M. H. and Durand, N. C. and others
    year: 2014
    title: A 3D map of the human genome at kilobase resolution reveals principles of chromatin looping
    venue: Cell
    volume: "159(7)"
    pages: "1665–1680"
    doi: 10.1016/j.cell.2014.11.021
hic_imr90_chrX:
  - authors: Dixon, J. R. and others
    year: 2012
    title: Topological domains in mammalian genomes identified by analysis of chromatin interactions
    venue: Nature
    volume: "485(7398)"
    pages: "376–380"
    doi: 10.1038/nature11082
  - authors: Servant, N. and others
    year: 2012
    title: "HiTC: exploration of high-throughput 'C' experiments"
    venue: Bioinformatics
    volume: "28(21)"
    pages: "2843–2844"
hic_yeast:
  - authors: Duan, Z. and Andronescu, M. and Schutz, K. and others
    year: 2010
    title: A three-dimensional model of the yeast genome
    venue: Nature
    volume: "465(7296)"
    pages: "363–367"
    doi: 10.1038/nature08973
homeostasis_test:
  - authors: McFarland, J. L. and Price, R. M. and Wenderoth, M. P. and others
    year: 2017
    title: Development and validation of the homeostasis concept inventory
    venue: CBE-Life Sciences Education
    volume: "16(2)"
    pages: "ar35"
    doi: 10.1187/cbe.16-10-0305
human_tractography:
  - authors: Larivière, S. and Paquola, C. and Park, B. and others
    year: 2021
    title: "The ENIGMA Toolbox: multiscale neural contextualization of multisite neuroimaging datasets"
    venue: Nature Methods
    volume: "18"
    pages: "698–700"
    doi: 10.1038/s41592-021-01186-4
innsbruck_maths_exam:
  - authors: Zeileis, A. and Umlauf, N. and Leisch, F.
    year: 2014
    title: "Flexible generation of e-learning exams in R: Moodle quizzes, OLAT assessments, and beyond"
    venue: Journal of Statistical Software
    volume: "58(1)"
    pages: "1–36"
    doi: 10.18637/jss.v058.i01
ipsc_cell_cycle:
  - authors: Hsiao, C. J. and Tung, P. and Blischak, J. D. and Burnett, J. E. and Barr, K. A. and Dey, K. K. and Stephens, M. and Gilad, Y.
    year: 2020
    title: Characterizing and inferring quantitative cell cycle phase in single-cell RNA-seq data analysis
    venue: Genome Research
    volume: "30(4)"
    pages: "611–621"
    doi: 10.1101/gr.247759.118
karate_club:
  - authors: Zachary, W. W.
    year: 1977
    title: An information flow model for conflict and fission in small groups
    venue: Journal of Anthropological Research
    volume: "33(4)"
    pages: "452–473"
la_liga_goals:
  - authors: Curley, J. P.
    year: 2016
    title: "engsoccerdata: English soccer data 1871–2016"
    venue: R package
    doi: 10.5281/zenodo.13158
    entry: misc
liver_circadian:
  - authors: Zhang, R. and Lahens, N. F. and Ballance, H. I. and Hughes, M. E. and Hogenesch, J. B.
    year: 2014
    title: "A circadian gene expression atlas in mammals: implications for biology and medicine"
    venue: Proceedings of the National Academy of Sciences
    volume: "111(45)"
    pages: "16219–16224"
    doi: 10.1073/pnas.1408886111
llm_benchmarks:
  - authors: Ruan, Y. and Maddison, C. J. and Hashimoto, T.
    year: 2024
    title: Observational scaling laws and the predictability of language model performance
    venue: arXiv:2405.10938
    entry: misc
loire_ceramics:
  - authors: Husi, P.
    year: 2022
    title: La céramique médiévale et moderne du bassin de la Loire moyenne, chrono-typologie et transformation des aires culturelles dans la longue durée (6e–19e s.)
    venue: Suppléments à la Revue archéologique du Centre de la France
    volume: "79"
    entry: book
loire_invertebrates:
  - authors: Ivol, J. M. and Guinand, B. and Richoux, P. and Tachet, H.
    year: 1997
    title: Longitudinal changes in Trichoptera and Coleoptera assemblages and environmental conditions in the Loire River (France)
    venue: Archiv für Hydrobiologie
    volume: "138"
    pages: "525–557"
los_angeles_ozone:
  - authors: Breiman, L. and Friedman, J. H.
    year: 1985
    title: Estimating optimal transformations for multiple regression and correlation
    venue: Journal of the American Statistical Association
    volume: "80"
    pages: "580–598"
merzbach:
  - authors: Crema, E. R. and Kandler, A. and Shennan, S.
    year: 2016
    title: "Revealing patterns of cultural transmission from frequency data: equilibrium and non-equilibrium assumptions"
    venue: Scientific Reports
    volume: "6(1)"
    doi: 10.1038/srep39122
michelsberg:
  - authors: Höhn, B.
    year: 2002
    title: Die Michelsberger Kultur in der Wetterau
    venue: Habelt
    entry: book
  - authors: Mischka, D. and Roth, G. and Struckmeyer, K.
    year: 2015
    title: Michelsberg and Oxie in contact next to the Baltic Sea
    venue: Neolithic Diversities. Perspectives from a conference in Lund, Sweden
    pages: "241–250"
    entry: inproceedings
midwest_counties:
  - authors: Pace, R. K. and Barry, R.
    year: 1997
    title: Quick computation of spatial autoregressive estimators
    venue: Geographical Analysis
modern_pollen:
  - authors: Whitmore, J. and Gajewski, K. and Sawada, M. and others
    year: 2005
    title: North American and Greenland modern pollen data for multi-scale paleoecological and paleoclimatic applications
    venue: Quaternary Science Reviews
    volume: "24"
    pages: "1828–1848"
morse_confusions:
  - authors: Rothkopf, E. Z.
    year: 1957
    title: A measure of stimulus similarity and errors in some paired-associate learning
    venue: Journal of Experimental Psychology
    volume: "53"
    pages: "94–101"
mouse_molar_outline:
  - authors: Renaud, S. and Pantalacci, S. and Auffray, J.
    year: 2011
    title: Differential evolvability along lines of least resistance of upper and lower molars in island house mice
    venue: PLoS ONE
    volume: "6"
    doi: 10.1371/journal.pone.0018951
  - authors: Thioulouse, J. and Renaud, S. and Dufour, A. B. and others
    year: 2021
    title: Overcoming the spurious groups problem in between-group PCA
    venue: Evolutionary Biology
    doi: 10.1007/s11692-021-09550-0
munsingen:
  - authors: Hodson, F. R.
    year: 1968
    title: The La Tene cemetery at Münsingen-Rain
    venue: Stämpfli
    entry: book
  - authors: Kendall, D. G.
    year: 1971
    title: Seriation from abundance matrices
    venue: Mathematics in the Archaeological and Historical Sciences
    pages: "215–232"
    entry: inproceedings
neo_facets:
  - authors: Costa, P. T. and McCrae, R. R.
    year: 1992
    title: NEO PI-R professional manual
    venue: Psychological Assessment Resources
    entry: book
neo_items:
  - authors: Dolan, C. V. and Oort, F. J. and Stoel, R. D. and Wicherts, J. M.
    year: 2009
    title: Testing measurement invariance in the target rotated multigroup exploratory factor model
    venue: Structural Equation Modeling
    volume: "16"
    pages: "295–314"
neutron_sinogram:
  - authors: Vo, N. T. and Atwood, R. C. and Drakopoulos, M.
    year: 2018
    title: Superior techniques for eliminating ring artifacts in X-ray micro-tomography
    venue: Optics Express
    volume: "26"
    pages: "28396–28412"
    doi: 10.1364/OE.26.028396
oribatid_mites:
  - authors: Borcard, D. and Legendre, P. and Drapeau, P.
    year: 1992
    title: Partialling out the spatial component of ecological variation
    venue: Ecology
    volume: "73"
    pages: "1045–1055"
  - authors: Borcard, D. and Legendre, P.
    year: 1994
    title: "Environmental control and spatial structure in ecological communities: an example using oribatid mites (Acari, Oribatei)"
    venue: Environmental and Ecological Statistics
    volume: "1"
    pages: "37–61"
panama_forest_plots:
  - authors: Condit, R. and Pitman, N. and Leigh, E. G. and others
    year: 2002
    title: Beta-diversity in tropical forest trees
    venue: Science
    volume: "295"
    pages: "666–669"
    doi: 10.1126/science.1066854
  - authors: Pyke, C. R. and Condit, R. and Aguilar, S. and Lao, S.
    year: 2001
    title: Floristic composition across a climatic gradient in a neotropical lowland forest
    venue: Journal of Vegetation Science
    volume: "12"
    pages: "553–566"
pbmc_cell_types:
  - authors: Zheng, G. X. Y. and Terry, J. M. and Belgrader, P. and others
    year: 2017
    title: Massively parallel digital transcriptional profiling of single cells
    venue: Nature Communications
    doi: 10.1038/ncomms14049
phonemes:
  - authors: Ferraty, F. and Vieu, P.
    year: 2006
    title: NPFDA in practice
    venue: Online at math.univ-toulouse.fr
    entry: misc
presidential_elections:
  - authors: Peterson, S.
    year: 1973
    title: A statistical history of the American presidential elections
    venue: Frederick Ungar Publishing Co.
    entry: book
rhone_chemistry:
  - authors: Carrel, G. and Barthelemy, D. and Auda, Y. and Chessel, D.
    year: 1986
    title: "Approche graphique de l'analyse en composantes principales normée : utilisation en hydrobiologie"
    venue: Acta Oecologica, Oecologia Generalis
    volume: "7"
    pages: "189–203"
roman_pottery:
  - authors: Tubb, A. and Parker, A. J. and Nickless, G.
    year: 1980
    title: The analysis of Romano-British pottery by atomic absorption spectrophotometry
    venue: Archaeometry
    volume: "22"
    pages: "153–171"
round_loch_core:
  - authors: Allott, T. E. H. and Harriman, R. and Battarbee, R. W.
    year: 1992
    title: Reversibility of acidification at the Round Loch of Glenhead, Galloway, Scotland
    venue: Environmental Pollution
    volume: "77"
    pages: "219–225"
senate_cosponsors:
  - authors: Schoch, D.
    year: 2022
    title: "networkdata: repository of network datasets"
    venue: Zenodo
    doi: 10.5281/zenodo.7189928
    entry: misc
sipoo_bird_species:
  - authors: Simberloff, D. and Martin, J.-L.
    year: 1991
    title: "Nestedness of insular avifaunas: simple summary statistics masking complex species patterns"
    venue: Ornis Fennica
    volume: "68"
    pages: "178–192"
soybean_diseases:
  - authors: Michalski, R. S. and Chilausky, R. L.
    year: 1980
    title: "Learning by being told and learning from examples: an experimental comparison of the two methods of knowledge acquisition in the context of developing an expert system for soybean disease diagnosis"
    venue: International Journal of Policy Analysis and Information Systems
    volume: "4(2)"
sp500_correlations:
  - authors: Zhao, T. and Liu, H. and Roeder, K. and Lafferty, J. and Wasserman, L.
    year: 2012
    title: The huge package for high-dimensional undirected graph estimation in R
    venue: Journal of Machine Learning Research
    volume: "13"
    pages: "1059–1062"
swap_diatoms:
  - authors: Birks, H. J. B. and Line, J. M. and Juggins, S. and Stevenson, A. C. and ter Braak, C. J. F.
    year: 1990
    title: Diatoms and pH reconstruction
    venue: Philosophical Transactions of the Royal Society of London B
    volume: "327"
    pages: "263–278"
  - authors: Stevenson, A. C. and Juggins, S. and Birks, H. J. B. and others
    year: 1991
    title: "The Surface Waters Acidification Project Palaeolimnology Programme: modern diatom / lake-water chemistry data-set"
    venue: ENSIS Ltd
    entry: book
swiss_birds:
  - authors: Kéry, M. and Royle, A.
    year: 2016
    title: "Applied hierarchical modeling in ecology: analysis of distribution, abundance and species richness in R and BUGS"
    venue: Academic Press
    volume: "1"
    entry: book
tarentaise_birds:
  - authors: Lebreton, P. and Tournier, H. and Lebreton, J. D.
    year: 1976
    title: Etude de l'avifaune du Parc National de la Vanoise VI. Recherches d'ordre quantitatif sur les oiseaux forestiers de Vanoise
    venue: Travaux scientifiques du Parc national de la Vanoise
    volume: "7"
    pages: "163–243"
  - authors: Lebreton, P. and Lebrun, P. and Martinot, J. P. and Miquet, A. and Tournier, H.
    year: 1999
    title: Approche écologique de l'avifaune de la Vanoise
    venue: Travaux scientifiques du Parc national de la Vanoise
    volume: "21"
    pages: "7–304"
texas_search_and_rescue:
  - authors: Drabek, T. E. and Tamminga, H. L. and Kilijanek, T. S. and Adams, C. R.
    year: 1981
    title: "Managing multiorganizational emergency responses: emergent search and rescue networks in natural disaster and remote area settings"
    venue: Institute for Behavioral Science, University of Colorado
    entry: book
thp1_cells:
  - authors: Kouno, T. and others
    year: 2013
    title: Temporal dynamics and transcriptional control using single-cell gene expression analysis
    venue: Genome Biology
    volume: "14(10)"
    pages: "R118"
trade_flows_gdp:
  - authors: Head, K. and Mayer, T. and Ries, J.
    year: 2010
    title: The erosion of colonial linkages after independence
    venue: Journal of International Economics
    volume: "81(1)"
    pages: "1–14"
tuesday_lake_web:
  - authors: Carpenter, S. R. and Kitchell, J. F.
    year: 1996
    title: The trophic cascade in lakes
    venue: Cambridge University Press
    entry: book
  - authors: Jonsson, T. and Cohen, J. E. and Carpenter, S. R.
    year: 2005
    title: Food webs, body size, and species abundance in ecological community description
    venue: Advances in Ecological Research
    volume: "36"
    pages: "1–84"
uk_faculty:
  - authors: Nepusz, T. and Petroczi, A. and Negyessy, L. and Bazso, F.
    year: 2008
    title: Fuzzy communities and the concept of bridgeness in complex networks
    venue: Physical Review E
    volume: "77"
    pages: "016107"
uk_road_casualties:
  - authors: Harvey, A. C. and Durbin, J.
    year: 1986
    title: "The effects of seat belt legislation on British road casualties: a case study in structural time series modelling"
    venue: Journal of the Royal Statistical Society, Series A
    volume: "149(3)"
    pages: "187–227"
    doi: 10.2307/2981553
  - authors: Harvey, A. C.
    year: 1989
    title: Forecasting, structural time series models and the Kalman filter
    venue: Cambridge University Press
    entry: book
vaginal_microbiome:
  - authors: Ravel, J. and Gajer, P. and Abdo, Z. and others
    year: 2011
    title: Vaginal microbiome of reproductive-age women
    venue: Proceedings of the National Academy of Sciences
    volume: "108(Suppl 1)"
    pages: "4680–4687"
    doi: 10.1073/pnas.1002611107
west_african_fish:
  - authors: Hugueny, B.
    year: 1989
    title: "Biogéographie et structure des peuplements de poissons d'eau douce de l'Afrique de l'ouest : approches quantitatives"
    venue: Thèse de doctorat, Université Paris 7
    entry: misc
  - authors: Paugy, D. and Traoré, K. and Diouf, P. F.
    year: 1994
    title: Faune ichtyologique des eaux douces d'Afrique de l'Ouest
    venue: Diversité biologique des poissons des eaux douces et saumâtres d'Afrique. Synthèses géographiques
    pages: "35–66"
    entry: inproceedings
wheat_markers:
  - authors: Taylor, J. and Butler, D.
    year: 2017
    title: "R package ASMap: efficient genetic linkage map construction and diagnosis"
    venue: Journal of Statistical Software
    volume: "79(6)"
    pages: "1–29"
    doi: 10.18637/jss.v079.i06
xrf_core:
  - authors: Bishop, T. and Charidemou, M.
    year: 2023
    title: Core scanning data from core CD166/19
    venue: PANGAEA
    doi: 10.1594/PANGAEA.955347
    entry: misc
yeast_cell_cycle:
  - authors: Spellman, P. T. and Sherlock, G. and Zhang, M. Q. and others
    year: 1998
    title: Comprehensive identification of cell cycle-regulated genes of the yeast Saccharomyces cerevisiae by microarray hybridization
    venue: Molecular Biology of the Cell
    volume: "9(12)"
    pages: "3273–3297"
    doi: 10.1091/mbc.9.12.3273
ythan_food_web:
  - authors: Hall, S. J. and Raffaelli, D.
    year: 1991
    title: "Food-web patterns: lessons from a species-rich web"
    venue: Journal of Animal Ecology
    volume: "60(3)"
    pages: "823–841"
