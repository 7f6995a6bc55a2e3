import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.document.engine import Engine
from corls.settings import Settings


@pytest.fixture
def codes(findings):
    return lambda text: [f.code for f in findings(text) if f.code.startswith("spelling")]


@pytest.mark.parametrize(
    "marked",
    [
        "Vi mødes på ⟦bibloteket→biblioteket⟧.",
        "Skriv til ⟦ledelsn→ledelsen⟧/bestyrelsen.",
        "Det er en ⟦interresant→interessant⟧ bog.",
        "Vi har en god ⟦sjanse→chance⟧.",
        "Hun er ⟦ingenør→ingeniør⟧.",
        "Han går på ⟦gymnasiummet→gymnasiet⟧.",
        "Vi ⟦gåede→gik⟧ en tur.",
        "Vi bor ⟦paa→på⟧ landet.",
        "Hun er ⟦laerer→lærer⟧.",
        "Det skete i ⟦1980erne→1980'erne⟧.",
        "Både pc'en og pc’en virker.",
        "Hun bor i ⟦odense→Odense⟧.",
        "Hun driver et sommerhusudlejningsbureau.",
        "Vi læste ⟦arbejdmiljørapporten→arbejdsmiljørapporten⟧.",
        "Både for- og bagdøren er låst, og A4-papiret er væk.",
        "Prisen er inkl. moms og bl.a. fragt, jf. § 3, stk. 2.",
        "Vi købte æbler, pærer osv. Huset var tomt.",
        "Den 6. maj kl. 14.30 kostede det 1.250,50 kr.",
        "Vi talte med Oksana Hrytsenko fra Zendrup.",
        "Toget kører til ⟦Købnhavn→København⟧.",
        "Skriv til post@example.com, eller se https://example.com/hjaelp/foerste-gang.",
    ],
)
def test_reference_cases(assert_fixes, marked):
    assert_fixes(marked)


def test_a_foreign_quotation_is_left_alone(pipeline):
    text = 'Han skrev: "The quick brown fox jumps over the lazy dog."'
    assert list(Engine(pipeline, Settings()).check(text, "text")) == []


@pytest.mark.parametrize(
    "marked",
    [
        "Hun har en ny ⟦kolega→kollega⟧.",
        "Skriv din ⟦addresse→adresse⟧ her.",
        "Jeg ved ikke, ⟦vordan→hvordan⟧ det går.",
        "Det er ⟦vandvittigt→vanvittigt⟧.",
        "Vi taler med ⟦pojitiet→politiet⟧.",
        "Hun lufter sin ⟦hnud→hund⟧.",
        "Vi spiser ⟦roedgroed→rødgrød⟧ med ⟦blaabaer→blåbær⟧.",
        "Følg den røde ⟦linie→linje⟧.",
        "Han ⟦sovede→sov⟧ længe.",
        "I går ⟦gåede→gik⟧ vi hjem.",
        "Børnene ⟦gåede→gik⟧ hjem.",
        "Hun har ⟦skrivet→skrevet⟧ et brev.",
        "Vi leder et ⟦klimatilpasningsprojket→klimatilpasningsprojekt⟧.",
        "Hun ejer et ⟦sommerhusudlejnigsbureau→sommerhusudlejningsbureau⟧.",
        "Oplys ⟦finansierignsbeløbet→finansieringsbeløbet⟧.",
        "Vi sender en ⟦btealingsordre→betalingsordre⟧.",
        "Vi er med i Den ⟦Europæsike→Europæiske⟧ Union.",
        "⟦Havvindmøleparken→Havvindmølleparken⟧ er ny.",
        "Vi bygger en ⟦havvindmølepark→havvindmøllepark⟧.",
        "Der er ingen ⟦fødseldagsflag→fødselsdagsflag⟧.",
        "Vi læste ⟦EU-forordnignen→EU-forordningen⟧.",
        "Det er ⟦bibliotekkarens→bibliotekarens⟧ cykel.",
        "Vi købte to ⟦pizza'er→pizzaer⟧.",
        "Tænd for ⟦PCen→PC'en⟧.",
        "Vi mødes ⟦kl→kl.⟧ 14 i dag.",
        "Hun bor i ⟦danmark→Danmark⟧.",
        "Vi kører til ⟦Tyskand→Tyskland⟧.",
        "⟦Bibloteket→Biblioteket⟧ er lukket.",
        "⟦BIBLOTEKET→BIBLIOTEKET⟧ ER LUKKET",
    ],
)
def test_what_was_meant(assert_fixes, marked):
    assert_fixes(marked)


@pytest.mark.parametrize(
    "text",
    [
        "Reglen gælder mutatis mutandis, og den er en conditio sine qua non.",
        "Vi tæller de gåede kilometer.",
        "Den d. 3. maj fik 00'erne en mp3 på 4 cm til 28000 kr.",
        "Industripolitik er svært. Vi drøfter en renationalisering.",
        "Hun fór op, for dét var for meget.",
        "Se punkt iv og litra a-d om CO2 og 5G.",
        "Tilsæt 2 dl mælk og 1 spsk olie.",
        "Min iPhone har iOS, og NATO bruger GPS.",
        "Vi mødte Kristofer Madssen i går.",
        "Vi arbejder med corporate governance.",
        "Ordet skrives λόγος på græsk.",
        "Tekstens upræcished undrer mig.",
    ],
)
def test_right_text_that_looks_wrong(assert_fixes, text):
    assert_fixes(text)


def test_a_recurring_word_is_new_in_any_inflection(codes):
    assert codes("Vi har en zorblyks.") == ["spelling"]
    assert codes("Vi har en zorblyk. Nu er zorblykken væk.") == []


def test_a_word_two_unusual_errors_away_must_recur_more_often(codes):
    assert codes("Vi bruger corls. " * 2) == ["spelling"] * 2
    assert codes("Vi bruger corls. " * 3) == []


def test_a_recurring_error_is_still_an_error(codes):
    assert codes("Vi går på bibloteket. " * 3) == ["spelling"] * 3


def test_a_name_inside_a_sentence_explains_the_same_word_at_the_start_of_one(codes):
    assert codes("Hundl kom sent.") == ["spelling"]
    assert codes("Hundl kom sent. Vi ventede på Hundl.") == ["spelling-name"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Hun bor i odense.", "capital"),
        ("Han sovede længe.", "inflect"),
        ("Læs arbejdmiljørapporten.", "linked"),
        ("Det var i 70erne.", "apostrophe"),
    ],
)
def test_the_message_names_the_cause(findings, text, reason):
    [finding] = findings(text)
    assert reason in finding.message.en


@given(st.text("aeinrstkøAÅİß1-'’.\u0301\u00ad ", max_size=24))
def test_any_text_gets_at_most_five_different_suggestions(findings, text):
    for finding in findings(text):
        offered = finding.suggestions
        assert len(set(offered)) == len(offered) <= 5
        assert text[finding.start : finding.end] not in offered


@pytest.mark.parametrize(
    "word", ["x" * 10_000, "hus" * 3000, "Ab" + "b" * 9000, "xyzq-" * 2000 + "a"]
)
def test_a_very_long_word_gets_a_short_message(findings, word):
    assert all(len(finding.message.da) < 200 for finding in findings(f"Vi ser {word} her."))


@pytest.mark.parametrize(
    "text",
    [
        "Funktionen kalder sin helper og gemmer resultatet i en char.",
        "Vi flytter deadlinen og opdaterer wrapperen.",
        "Prøven viste en hyperkaliæmi og en lav osmolaritet.",
        "Kaffen serveres i cafeen ved entreen.",
    ],
)
def test_loans_and_terms_get_no_more_than_a_hint(assert_fixes, text):
    assert_fixes(text)


@pytest.mark.parametrize(
    "marked",
    [
        "Hun arbejder på et ⟦byro→bureau⟧.",
        "Firmaet lever af ⟦export→eksport⟧.",
        "Vi rejser til ⟦Kanada→Canada⟧ i maj.",
        "Se på ⟦billeder ne→billederne⟧ fra festen.",
    ],
)
def test_spellings_by_ear_and_from_abroad(assert_fixes, marked):
    assert_fixes(marked)


def test_a_name_that_is_near_no_word_gets_no_hint(codes):
    assert codes("Vi har talt med Hrytsenko og Ozwaldqvist.") == []


def test_a_rare_word_that_the_document_uses_is_suggested_first(findings):
    wrong = "Blodet forlader ventiklerne."
    [alone], [in_view] = findings(wrong), findings(f"Hjertet tømmer ventriklerne. {wrong}")
    assert (alone.suggestions[0], in_view.suggestions[0]) == ("ventilerne", "ventriklerne")
    assert "ventriklerne" in in_view.message.en
