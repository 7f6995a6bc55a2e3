"""Linking where each id has its own paradigm, gloss and senses, as in the official register.

The rows are made up for the test, and so is which `hænge` and which `large` has which number.
"""

import pytest

from corls.lexicon.building import Contents, write_index
from corls.lexicon.entries import Lexeme, Sense
from corls.lexicon.index import Lexicon
from corls.lexicon.paradigms import Slot, change
from corls.lexicon.records import Record, Stem
from corls.lexicon.tags import TAGS
from corls.linking.foreign import ForeignLinker, ParsedWord
from corls.linking.notation import short_id
from corls.linking.tag_filter import TagFilter
from corls.morphology.readings import Morphology


def record(number, forms, gloss="", types=(), stems=()):
    (tag, lemma), *_ = forms.items()
    lexeme = Lexeme(
        0, lemma, TAGS[tag].word_class, f"COR.{number}", "register", True, 0, types, gloss
    )
    slots = tuple(Slot(TAGS[tag], *change(lemma, text), 1) for tag, text in forms.items())
    return Record(lexeme, slots, stems)


@pytest.fixture(scope="module")
def ids(tmp_path_factory):
    records = [
        record(31130, {"vb.inf.akt": "hænge", "vb.præt.akt": "hang"}),
        record(31685, {"vb.inf.akt": "hænge", "vb.præt.akt": "hængte"}),
        record(23199, {"adj.sg.ubest.fk": "large"}, "om størrelse på tøj"),
        record(27411, {"adj.sg.ubest.fk": "large"}, "gavmild"),
        record(50001, {"sb.fk.sg.ubest": "skade"}, types=("Animal", "Object")),
        record(50002, {"sb.fk.sg.ubest": "skade"}, types=("Condition",)),
        record(
            41058, {"sb.fk.sg.ubest": "moms", "sb.fk.sms": "moms-"}, stems=(Stem("moms", "", 9),)
        ),
    ]
    senses = [("COR.27411", Sense("COR.SEM.1.01", "egenskab", ("drikkepenge",), (), 1))]
    path = tmp_path_factory.mktemp("register") / "index.sqlite"
    write_index(path, Contents(records, {"moms": 4.0}, {}, senses), lambda _: None)
    linker, tag_filter = ForeignLinker(Morphology(Lexicon(path))), TagFilter()

    def link(word, tags, *context):
        words = [ParsedWord(word, tag_filter.describe(word, tags.split()))]
        words += [ParsedWord(text, tag_filter.describe(text, [])) for text in context]
        return short_id(linker.link(words)[0])

    return link


def test_the_paradigm_decides(ids):
    assert ids("hang", "V IMPF AKT") == "31130.206"
    assert ids("hængte", "V IMPF AKT") == "31685.206"
    assert ids("hænge", "V INF AKT").endswith("?")


def test_glosses_and_senses_decide(ids):
    assert ids("large", "ADJ", "i", "størrelse") == "23199.300"
    assert ids("large", "ADJ", "med", "drikkepenge") == "27411.300"
    assert ids("large", "ADJ").endswith("?")


def test_ontological_types_decide(ids):
    assert ids("skade", "<Aorn> N") == "50001.110"
    assert ids("skade", "N", "med", "lang", "hale") == "50001.110"
    assert ids("skade", "N").endswith("?")


def test_a_compounding_form_comes_first(ids):
    assert ids("momsmæssig", "ADJ UTR S IDF") == "41058.119+0"
