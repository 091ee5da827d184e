"""The publications that several topics cite."""

from rcwidgets.core.model import Source

TUR_DRAGAN = Source(
    "Tur and Dragan, 2008",
    "Tur and Dragan, To calculation of crack width in reinforced-concrete members subjected to axial tension, "
    "Brest State Technical University, received 2008.",
)
CELLULAR_1963 = Source(
    "Makarichev and Mileikovskaya, 1963",
    "Makarichev and Mileikovskaya, Study of reinforced cellular-concrete structures, NIIZhB, Moscow, 1963.",
)
ALIMOV = Source(
    "Alimov, 2021",
    "Alimov, candidate dissertation on concrete beams with composite bars in aggressive media, "
    "Mordovia State University, Saransk, 2021.",
)


def journal_2006(authors: str, subject: str) -> Source:
    return Source(f"{authors}, 2006", f"{authors}, on {subject}, Beton i zhelezobeton, 2006, no. 1.")
