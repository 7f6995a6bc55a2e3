from corls.writing.entry import Correction, entries_of, entry_at


def test_a_word_in_a_sentence_has_its_id_function_and_forms(engine):
    entry = entry_at(engine, engine.sentence("Katten sover."), 0)
    assert (entry.heading.lemma, entry.heading.link.form.id) == ("kat", "COR.40150.111.01")
    assert entry.function.da.startswith("subjekt")
    assert entry.tables[0]["plural-definite"] == ("kattene",)


def test_each_homograph_has_an_entry_and_no_rivals(engine):
    entries = entries_of(engine, "retten")
    assert len({entry.heading.link.form.id for entry in entries}) == len(entries) > 1
    assert not any(entry.rivals for entry in entries)


def test_an_unknown_word_has_a_correction_or_nothing(engine):
    [correction] = entries_of(engine, "bibloteket")
    assert isinstance(correction, Correction) and correction.text == "biblioteket"
    assert entries_of(engine, "qqzzxxww") == []
