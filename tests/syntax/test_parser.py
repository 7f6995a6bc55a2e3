"""Fields, functions and clauses of right sentences."""

import pytest

from corls.syntax.parser import parse
from corls.syntax.phrase import agreement_of


def test_a_main_clause_fills_the_schema(parsed):
    assert parsed("Så ville Petra ikke følge børnene til skolen.").fields() == [
        ("front", "Så"),
        ("finite", "ville"),
        ("subject", "Petra"),
        ("adverb", "ikke"),
        ("verb", "følge"),
        ("object", "børnene"),
        ("adverbial", "til skolen"),
    ]


def test_a_subordinate_clause_has_its_adverb_before_the_verb(parsed):
    sentence = parsed("Vi går, hvis Petra ikke vil hente børnene.")
    assert [field for field, _ in sentence.fields(1)] == [
        "conjunction", "subject", "adverb", "finite", "verb", "object",
    ]  # fmt: skip
    clause = sentence.analysis.clauses[1]
    assert (clause.order, clause.parent, clause.function) == ("subordinate", 0, "adverbial")
    assert [sentence.word(verb) for verb in clause.verbs] == ["vil", "hente"]
    assert sentence.word(clause.conjunction) == "hvis"


def test_a_light_pronoun_stands_before_the_adverb(parsed):
    assert parsed("Jeg kender ham ikke.").fields()[2:] == [("light", "ham"), ("adverb", "ikke")]


def test_three_noun_phrases_have_one_analysis(parsed):
    sentence = parsed("I 1982 sendte Kommissionen Rådet forslaget.")
    assert len(parse(sentence.words, every=True)) == 1
    assert sentence.functions() == {
        "I 1982": "adverbial",
        "sendte": "verb",
        "Kommissionen": "subject",
        "Rådet": "indirect-object",
        "forslaget": "object",
    }


@pytest.mark.parametrize("text", ["Adam elskede Eva.", "Hunden jagtede katten."])
def test_an_ambiguous_clause_has_two_analyses_with_the_subject_first(parsed, text):
    analyses = parse(parsed(text).words, every=True)
    assert [analysis.clauses[0].subject.start for analysis in analyses] == [0, 2]
    assert analyses[0].weight < analyses[1].weight


def test_case_leaves_one_analysis(parsed):
    assert len(parse(parsed("Hun elskede ham.").words, every=True)) == 1


@pytest.mark.parametrize(
    ("text", "phrase", "function"),
    [
        ("Ham kender jeg ikke.", "Ham", "object"),
        ("Den plan har Rådet ikke vedtaget.", "Den plan", "object"),
        ("Glad blev hun ikke.", "Glad", "predicative"),
        ("Hvem talte du med?", "Hvem", "prepositional-object"),
        ("Det oplyser politiet.", "Det", "object"),
        ("Sidste år solgte vi huset.", "Sidste år", "adverbial"),
        ("Der står en mand i haven.", "en mand", "real-subject"),
        ("Det er svært at lære dansk.", "at lære dansk", "real-subject"),
        ("Nyheden gjorde hende glad.", "glad", "object-predicative"),
        ("Vi hørte hende synge.", "synge", "complement"),
        ("Derfor giver det mening.", "mening", "object"),
        ("Han bestilte en kop kaffe og et glas vand.", "en kop kaffe og et glas vand", "object"),
        ("Hun arbejder som læge.", "som læge", "adverbial"),
        ("Min søsters nye cykel blev stjålet.", "Min søsters nye cykel", "subject"),
        ("Hr. formand, jeg har et spørgsmål.", "Hr. formand", "interjection"),
        ("a) Ministeren fastsætter reglerne.", "Ministeren", "subject"),
    ],
)
def test_functions(parsed, text, phrase, function):
    sentence = parsed(text)
    assert sentence.functions()[phrase] == function
    assert not sentence.analysis.fragments


CLAUSES = [
    ("Når det regner, bliver vi hjemme.", "subordinate", "Når det regner"),
    ("Jeg tror, han kommer i morgen.", "subordinate", "han kommer i morgen"),
    ("Manden, der bor ved søen, har en båd.", "relative", "der bor ved søen"),
    ("Den bog, jeg læste i går, var god.", "relative", "jeg læste i går"),
    ("Hun spurgte, hvem der havde ringet.", "interrogative", "hvem der havde ringet"),
    ("Hun spurgte mig, hvor stationen lå.", "interrogative", "hvor stationen lå"),
    ("Hun glæder sig til at rejse.", "infinitive", "at rejse"),
    ("Vi vinder, siger træneren.", "reporting", "siger træneren"),
    ("Han lavede mad, og hun læste avisen.", "main", "og hun læste avisen"),
    (
        "Fortsætter udviklingen ikke, er forudsætningerne bristet.",
        "conditional",
        "Fortsætter udviklingen ikke",
    ),
]


@pytest.mark.parametrize(("text", "kind", "clause"), CLAUSES)
@pytest.mark.parametrize("commas", [",", ""])
def test_clauses_are_found_with_and_without_commas(parsed, text, kind, clause, commas):
    sentence = parsed(text.replace(",", commas))
    assert (kind, clause) in sentence.clauses()
    assert not sentence.analysis.fragments
    assert not sentence.analysis.mistakes


def test_a_stray_comma_changes_nothing(parsed):
    assert parsed("Den gamle mand, købte, en avis.").functions() == {
        "Den gamle mand": "subject",
        "købte": "verb",
        "en avis": "object",
    }


def test_a_relative_clause_finds_its_noun_at_a_distance(parsed):
    sentence = parsed("Europæiske firmaer har taget den udfordring op som ligger i dette emne.")
    relative = sentence.analysis.clauses[1]
    assert (relative.kind, sentence.word(relative.antecedent)) == ("relative", "udfordring")


def test_a_subordinate_clause_can_have_a_front_field(parsed):
    sentence = parsed("Det betød at hvis aftalen skulle indgås, måtte landene betale.")
    assert sentence.analysis.clauses[1].order == "main"
    assert sentence.fields(1)[:4] == [
        ("conjunction", "at"),
        ("front", "hvis aftalen skulle indgås"),
        ("finite", "måtte"),
        ("subject", "landene"),
    ]


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("Hun spurgte, om han kom ikke.", "main"),
        ("Hun spurgte, om han ikke kom.", "subordinate"),
        ("Hun spurgte, om han kom nu.", "neutral"),
    ],
)
def test_word_order_is_recorded(parsed, text, order):
    assert parsed(text).analysis.clauses[1].order == order


def test_coordinated_verbs_share_their_subject(parsed):
    sentence = parsed("Vi sidder og læser.")
    second = sentence.analysis.clauses[1]
    assert (second.follows, second.subject) == (0, None)
    assert sentence.text(sentence.analysis.subject_of(second)) == "Vi"


def test_a_list_is_one_constituent(parsed):
    sentence = parsed("Æbler, pærer og blommer modner sent.")
    conjuncts = sentence.analysis.clauses[0].subject.conjuncts
    assert [sentence.text(part.phrase) for part in conjuncts] == ["pærer", "blommer"]


def test_a_noun_phrase_names_its_parts(parsed):
    sentence = parsed("Det store, røde hus brændte.")
    phrase = sentence.analysis.clauses[0].subject.phrase
    parts = (phrase.determiner, *phrase.adjectives, phrase.head)
    assert [sentence.word(index) for index in parts] == ["Det", "store", "røde", "hus"]
    assert agreement_of(phrase.slots) == ("neuter", "singular", "definite")


def test_brackets_are_parsed_apart(parsed):
    sentence = parsed("Huset (fra 1920) er gammelt.")
    assert sentence.functions() == {"Huset": "subject", "er": "verb", "gammelt": "predicative"}
    assert sentence.clauses()[1] == ("verbless", "fra 1920")
    assert sentence.analysis.is_whole(sentence.analysis.clauses[0])


def test_a_plain_clause_is_sure_and_an_ambiguous_boundary_is_not(parsed):
    plain = parsed("Når det regner bliver vi hjemme.").analysis
    assert all(plain.has_sure_bounds(clause) for clause in plain.clauses)
    after_infinitive = parsed("Hun lærte at køre da hun var ung.").analysis
    assert after_infinitive.has_sure_bounds(after_infinitive.clauses[2])
    # `og køber en avis` can go on either clause.
    open_ended = parsed("Han siger at hun kommer og køber en avis.").analysis
    assert not open_ended.has_sure_bounds(open_ended.clauses[1])


@pytest.mark.parametrize(
    ("text", "clause"),
    [
        ("Jo mere hun øver, desto bedre bliver hun.", "Jo mere hun øver"),
        ("Jo flere gæster der kommer, jo mere mad skal vi købe.", "Jo flere gæster der kommer"),
        ("Jo før du ringer des hurtigere kommer vi.", "Jo før du ringer"),
        ("Billetten bliver dyrere, jo længere vi venter.", "jo længere vi venter"),
    ],
)
def test_jo_with_a_comparative_opens_a_subordinate_clause(parsed, text, clause):
    sentence = parsed(text)
    assert sentence.functions()[clause] == "adverbial"
    assert [one.kind for one in sentence.analysis.clauses] == ["main", "subordinate"]
    assert not (sentence.analysis.mistakes or sentence.analysis.fragments)


def test_jo_before_a_comparative_is_mostly_an_adverb(parsed):
    assert parsed("Hun er jo ældre.").functions()["jo"] == "adverbial"


@pytest.mark.parametrize("text", ["Måske, sagde hun.", "Desto bedre, tænkte han."])
def test_an_adverb_before_a_comma_and_a_verb_of_saying_is_a_quotation(parsed, text):
    assert [clause.kind for clause in parsed(text).analysis.clauses] == ["verbless", "reporting"]
