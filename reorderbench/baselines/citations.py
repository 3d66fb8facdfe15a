"""The works that the methods come from, by the short reference with which each is registered."""

from .._version import __version__
from .bibliography import Citation

__all__ = ["BENCHMARK", "citations_of"]

BENCHMARK = "Zhu et al., 2025"


def citations_of(reference: str) -> tuple[Citation, ...]:
    """A built-in method with no reference is this project's own."""
    return _WORKS[reference] if reference else (_SOFTWARE,)


_SOFTWARE = Citation(
    "{The reorderbench contributors}",
    2026,
    "reorderbench: a benchmark, an evaluation harness and methods for matrix reordering",
    f"Version {__version__}",
    entry="misc",
)
_TVCG = "IEEE Transactions on Visualization and Computer Graphics"
_WORKS = {
    "Ankerst et al., 1999": (
        Citation(
            "Ankerst, M. and Breunig, M. M. and Kriegel, H.-P. and Sander, J.",
            1999,
            "OPTICS: ordering points to identify the clustering structure",
            "Proceedings of the ACM SIGMOD International Conference on Management of Data",
            "",
            "49–60",
            "10.1145/304182.304187",
            "inproceedings",
        ),
    ),
    "Bar-Joseph et al., 2001": (
        Citation(
            "Bar-Joseph, Z. and Gifford, D. K. and Jaakkola, T. S.",
            2001,
            "Fast optimal leaf ordering for hierarchical clustering",
            "Bioinformatics",
            "17(suppl. 1)",
            "S22–S29",
            "10.1093/bioinformatics/17.suppl_1.S22",
        ),
    ),
    "Barnard et al., 1995": (
        Citation(
            "Barnard, S. T. and Pothen, A. and Simon, H.",
            1995,
            "A spectral algorithm for envelope reduction of sparse matrices",
            "Numerical Linear Algebra with Applications",
            "2(4)",
            "317–334",
            "10.1002/nla.1680020402",
        ),
    ),
    "Bezdek and Hathaway, 2002": (
        Citation(
            "Bezdek, J. C. and Hathaway, R. J.",
            2002,
            "VAT: a tool for visual assessment of (cluster) tendency",
            "Proceedings of the International Joint Conference on Neural Networks",
            "",
            "2225–2230",
            "10.1109/IJCNN.2002.1007487",
            "inproceedings",
        ),
    ),
    "Blanco et al., 2025": (
        Citation(
            "Blanco, V. and Marín, A. and Puerto, J.",
            2025,
            "Exact matrix seriation through mathematical optimization: stress and "
            "effectiveness-based models",
            "arXiv:2506.19821",
            doi="10.48550/arXiv.2506.19821",
            entry="misc",
        ),
    ),
    "Brower and Kile, 1988": (
        Citation(
            "Brower, J. C. and Kile, K. M.",
            1988,
            "Seriation of an original data matrix as applied to paleoecology",
            "Lethaia",
            "21",
            "79–93",
            "10.1111/j.1502-3931.1988.tb01756.x",
        ),
    ),
    "Brusco et al., 2008": (
        Citation(
            "Brusco, M. J. and Köhn, H.-F. and Stahl, S.",
            2008,
            "Heuristic implementation of dynamic programming for matrix permutation problems in "
            "combinatorial data analysis",
            "Psychometrika",
            "73(3)",
            "503–522",
            "10.1007/s11336-007-9049-5",
        ),
    ),
    "Chen, 2002": (
        Citation(
            "Chen, C.-H.",
            2002,
            "Generalized association plots: information visualization via iteratively generated "
            "correlation matrices",
            "Statistica Sinica",
            "12(1)",
            "7–29",
        ),
    ),
    "Concas et al., 2017": (
        Citation(
            "Concas, A. and Fenu, C. and Rodriguez, G.",
            2017,
            "PQser: a Matlab package for spectral seriation",
            "arXiv:1711.05677",
            doi="10.48550/arXiv.1711.05677",
            entry="misc",
        ),
        Citation(
            "Atkins, J. E. and Boman, E. G. and Hendrickson, B.",
            1998,
            "A spectral algorithm for seriation and the consecutive ones problem",
            "SIAM Journal on Computing",
            "28(1)",
            "297–310",
            "10.1137/S0097539795285771",
        ),
    ),
    "Cuthill and McKee, 1969": (
        Citation(
            "Cuthill, E. and McKee, J.",
            1969,
            "Reducing the bandwidth of sparse symmetric matrices",
            "Proceedings of the 24th National Conference of the ACM",
            "",
            "157–172",
            "10.1145/800195.805928",
            "inproceedings",
        ),
    ),
    "de Leeuw and Mair, 2009": (
        Citation(
            "de Leeuw, J. and Mair, P.",
            2009,
            "Multidimensional scaling using majorization: SMACOF in R",
            "Journal of Statistical Software",
            "31(3)",
            "1–30",
            "10.18637/jss.v031.i03",
        ),
    ),
    "Deutsch and Martin, 1971": (
        Citation(
            "Deutsch, S. B. and Martin, J. J.",
            1971,
            "An ordering algorithm for analysis of data arrays",
            "Operations Research",
            "19(6)",
            "1350–1362",
            "10.1287/opre.19.6.1350",
        ),
    ),
    "Ding and He, 2004": (
        Citation(
            "Ding, C. and He, X.",
            2004,
            "Linearized cluster assignment via spectral ordering",
            "Proceedings of the 21st International Conference on Machine Learning",
            doi="10.1145/1015330.1015407",
            entry="inproceedings",
        ),
    ),
    "Earle and Hurley, 2015": (
        Citation(
            "Earle, D. and Hurley, C. B.",
            2015,
            "Advances in dendrogram seriation for application to visualization",
            "Journal of Computational and Graphical Statistics",
            "24(1)",
            "1–25",
            "10.1080/10618600.2013.874295",
        ),
    ),
    "Evangelopoulos et al., 2019": (
        Citation(
            "Evangelopoulos, X. and Brockmeier, A. J. and Mu, T. and Goulermas, J. Y.",
            2019,
            "Continuation methods for approximate large scale object sequencing",
            "Machine Learning",
            "108",
            doi="10.1007/s10994-018-5764-7",
        ),
    ),
    "Safro, Ron and Brandt, 2006": (
        Citation(
            "Safro, I. and Ron, D. and Brandt, A.",
            2006,
            "Graph minimum linear arrangement by multilevel weighted edge contractions",
            "Journal of Algorithms",
            "60",
            doi="10.1016/j.jalgor.2004.10.004",
        ),
    ),
    "Sloan, 1986": (
        Citation(
            "Sloan, S. W.",
            1986,
            "An algorithm for profile and wavefront reduction of sparse matrices",
            "International Journal for Numerical Methods in Engineering",
            "23",
            doi="10.1002/nme.1620230208",
        ),
    ),
    "Friendly, 2002": (
        Citation(
            "Friendly, M.",
            2002,
            "Corrgrams: exploratory displays for correlation matrices",
            "The American Statistician",
            "56(4)",
            "316–324",
            "10.1198/000313002533",
        ),
    ),
    "Goldberg, 1989": (
        Citation(
            "Goldberg, D. E.",
            1989,
            "Genetic Algorithms in Search, Optimization, and Machine Learning",
            "Addison-Wesley",
            entry="book",
        ),
        Citation(
            "Niermann, S.",
            2005,
            "Optimizing the ordering of tables with evolutionary computation",
            "The American Statistician",
            "59(1)",
            "41–46",
            "10.1198/000313005X22770",
        ),
    ),
    "Gruvaeus and Wainer, 1972": (
        Citation(
            "Gruvaeus, G. and Wainer, H.",
            1972,
            "Two additions to hierarchical cluster analysis",
            "British Journal of Mathematical and Statistical Psychology",
            "25",
            "200–206",
            "10.1111/j.2044-8317.1972.tb00491.x",
        ),
    ),
    "Hahsler et al., 2008": (
        Citation(
            "Hahsler, M. and Hornik, K. and Buchta, C.",
            2008,
            "Getting things in order: an introduction to the R package seriation",
            "Journal of Statistical Software",
            "25(3)",
            "1–34",
            "10.18637/jss.v025.i03",
        ),
    ),
    "Hahsler, 2017": (
        Citation(
            "Hahsler, M.",
            2017,
            "An experimental comparison of seriation methods for one-mode two-way data",
            "European Journal of Operational Research",
            "257(1)",
            doi="10.1016/j.ejor.2016.08.066",
        ),
    ),
    "Hubert et al., 2001": (
        Citation(
            "Hubert, L. and Arabie, P. and Meulman, J.",
            2001,
            "Combinatorial Data Analysis: Optimization by Dynamic Programming",
            "SIAM",
            doi="10.1137/1.9780898718553",
            entry="book",
        ),
    ),
    "Lenstra, 1974": (
        Citation(
            "Lenstra, J. K.",
            1974,
            "Clustering a data array and the traveling-salesman problem",
            "Operations Research",
            "22(2)",
            "413–414",
            "10.1287/opre.22.2.413",
        ),
    ),
    "Lim et al., 2006": (
        Citation(
            "Lim, A. and Rodrigues, B. and Xiao, F.",
            2006,
            "Heuristics for matrix bandwidth reduction",
            "European Journal of Operational Research",
            "174(1)",
            "69–91",
        ),
    ),
    "Mäkinen and Siirtola, 2005": (
        Citation(
            "Mäkinen, E. and Siirtola, H.",
            2005,
            "The barycenter heuristic and the reorderable matrix",
            "Informatica",
            "29",
            "357–364",
        ),
    ),
    "McCormick et al., 1972": (
        Citation(
            "McCormick, W. T. and Schweitzer, P. J. and White, T. W.",
            1972,
            "Problem decomposition and data reorganization by a clustering technique",
            "Operations Research",
            "20(5)",
            "993–1009",
            "10.1287/opre.20.5.993",
        ),
    ),
    "Roweis and Saul, 2000": (
        Citation(
            "Roweis, S. T. and Saul, L. K.",
            2000,
            "Nonlinear dimensionality reduction by locally linear embedding",
            "Science",
            "290(5500)",
            "2323–2326",
            "10.1126/science.290.5500.2323",
        ),
    ),
    "Sammon, 1969": (
        Citation(
            "Sammon, J. W.",
            1969,
            "A nonlinear mapping for data structure analysis",
            "IEEE Transactions on Computers",
            "C-18(5)",
            "401–409",
            "10.1109/T-C.1969.222678",
        ),
    ),
    "Steward, 1981": (
        Citation(
            "Steward, D. V.",
            1981,
            "The design structure system: a method for managing the design of complex systems",
            "IEEE Transactions on Engineering Management",
            "EM-28(3)",
            "71–74",
            "10.1109/TEM.1981.6448589",
        ),
    ),
    "Tenenbaum et al., 2000": (
        Citation(
            "Tenenbaum, J. B. and de Silva, V. and Langford, J. C.",
            2000,
            "A global geometric framework for nonlinear dimensionality reduction",
            "Science",
            "290(5500)",
            "2319–2323",
            "10.1126/science.290.5500.2319",
        ),
    ),
    "Tsafrir et al., 2005": (
        Citation(
            "Tsafrir, D. and Tsafrir, I. and Ein-Dor, L. and Zuk, O. and Notterman, D. A. and "
            "Domany, E.",
            2005,
            "Sorting points into neighborhoods (SPIN): data analysis and visualization by ordering "
            "distance matrices",
            "Bioinformatics",
            "21(10)",
            "2301–2308",
            "10.1093/bioinformatics/bti329",
        ),
    ),
    "van Beusekom et al., 2021": (
        Citation(
            "van Beusekom, N. and Meulemans, W. and Speckmann, B.",
            2021,
            "Simultaneous matrix orderings for graph collections",
            _TVCG,
            doi="10.1109/TVCG.2021.3114773",
        ),
    ),
    "Vogelstein et al., 2015": (
        Citation(
            "Vogelstein, J. T. and Conroy, J. M. and Lyzinski, V. and Podrazik, L. J. and "
            "Kratzer, S. G. and Harley, E. T. and Fishkind, D. E. and Vogelstein, R. J. and "
            "Priebe, C. E.",
            2015,
            "Fast approximate quadratic programming for graph matching",
            "PLOS ONE",
            "10(4)",
            "e0121002",
            "10.1371/journal.pone.0121002",
        ),
    ),
    BENCHMARK: (
        Citation(
            "Zhu, J. and Wang, Z. and Shen, Z. and Wei, L. and Tian, F. and Liu, M. and Liu, S.",
            2025,
            "ReorderBench: a benchmark for matrix reordering",
            _TVCG,
            "31(7)",
            "4126–4140",
            "10.1109/TVCG.2025.3560345",
        ),
    ),
}
