"""Generated matrices that look like real ones."""

from ..store.recipes import STRUCTURE_RECIPE
from .declaration import Official, register
from .families import families_suite

_SAMPLES = {"seed": 102, "sizes": [80, 200, 500]}
# The second edition has the families of the preset `realistic`.
_OFFICIAL = Official(
    {**_SAMPLES, "patterns": list(STRUCTURE_RECIPE.families)}, 10, (Official(_SAMPLES, 10),)
)

_MATRICES = {
    "communities": "networks with communities of uneven sizes",
    "nested": "networks with communities within communities",
    "across": "networks whose groups link to other groups, and not to themselves",
    "weighted": "networks with communities, whose links are skewed counts",
    "modules": "correlations between variables that form groups",
    "clusters": "clustered measurements in different units",
    "line": "networks whose nodes lie on a line",
    "mesh": "long strips of a mesh",
    "abundance": "counts of species at sites along a gradient",
    "presence": "the presence of species at sites along a gradient",
    "trajectory": "genes that switch on and off as cells develop",
    "contacts": "contacts between places on chromosomes",
    "circle": "networks whose nodes lie on a circle",
    "seasons": "measurements that rise and fall once a year",
    "tournament": "wins between players of different strengths",
    "responses": "people's answers to questions of different difficulties",
    "lists": "nested lists, as of the species on islands",
    "spectra": "the spectra of mixtures",
    "profiles": "individuals' smooth curves",
    "image": "the rows of a picture",
    "series": "quantities that drift over time",
    "fashions": "counts of names that come and go over the years",
    "fields": "the firing rates of nerve cells along a track",
    "layers": "amounts of elements down a sediment core",
    "stages": "the genes of cells that were taken at a few times",
    "lags": "correlations that decay along a line",
    "circumplex": "correlations that decay round a circle",
    "rhythms": "periodic curves beside a stronger nuisance",
    "days": "times of day against days",
    "tuning": "counts from nerve cells that each prefer a direction",
    "confusions": "true against predicted classes",
    "flows": "trade or commuting between places in regions",
    "roles": "directed networks whose nodes have roles",
    "words": "counts of words in documents on a few topics",
    "units": "clustered rows, with skewed, counted and binary columns",
    "expression": "samples of tissues against many genes",
    "waveforms": "curves whose shape depends on their group",
    "votes": "the votes of the members of parties",
    "sequences": "the similarities of sequences that evolved along a tree",
}

register(
    families_suite(
        STRUCTURE_RECIPE,
        description="Matrices that are generated to look like real ones. Each family is a model of "
        "how one type of data arises, and runs from easy to beyond recovery.",
        cell_meanings={
            (name, family.kind): _MATRICES[name]
            for name, family in STRUCTURE_RECIPE.families.items()
        },
        official=_OFFICIAL,
    )
)
