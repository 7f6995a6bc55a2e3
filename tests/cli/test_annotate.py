import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.cli import annotate
from corls.cli.sections import cut
from tests.cli.command import run, run_process, write

TEXT = "Katten åd musen. Lærerens havvindmøller\nstår stille.\n"


@pytest.fixture(autouse=True)
def workspace(home, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def annotated(content, format="conllu", name="a.txt", *options):
    status, out, err = run("annotate", write(name, content), "--format", format, *options)
    assert (status, err) == (0, "")
    return out


def rows(conllu):
    return [line.split("\t") for line in conllu.splitlines() if line[:1].isdigit()]


def test_conllu():
    first, second, rest = annotated(TEXT).split("\n\n")
    assert first.splitlines()[:3] == [
        "# sent_id = 1",
        "# text = Katten åd musen.",
        "1\tKatten\tkat\tNOUN\tsb.fk.sg.best\tDefinite=Def|Gender=Com|Number=Sing\t2\tnsubj\t_\t"
        "COR=COR.40150.111.01",
    ]
    assert rows(first)[2][9] == "COR=COR.74798.111.01|SpaceAfter=No"
    assert "# text = Lærerens havvindmøller står stille." in second
    assert rows(second)[1][9] == "CORParts=COR.59371.129.01+COR.88335.112.01"
    assert rest == ""


def test_ids_from_standard_input():
    outcome = run_process("annotate", "-", "--format", "ids", stdin="Katten åd musen.".encode())
    assert outcome == (0, "Katten_40150.111 åd_38929.206 musen_74798.111 .\n", "")


def test_tags():
    assert "Lærerens\t<COR.49032.115.01:lærer:N.UTR.S.DEF.GEN>\n" in annotated(TEXT, "tags")


def test_cg_shows_the_removed_readings():
    out = annotated("Vi så en vise.", "cg")
    assert '"<så>"\n\t"se" ' in out
    assert '\n;\t"så" ' in out


def test_json_has_offsets_into_the_markup():
    source = "# Dyr\n\nKatten **åd** `en  mus`.\n"
    _, sentence = json.loads(annotated(source, "json", "a.md"))
    assert sentence["text"] == "Katten åd `en mus`."
    words = sentence["words"]
    assert [source[w["start"] : w["end"]] for w in words] == ["Katten", "åd", "`en  mus`", "."]
    assert (words[0]["id"], words[0]["head"]) == ("COR.40150.111.01", 2)


def test_english_words_get_no_danish_ids():
    assert annotated("The dog is at the end of the road.", "ids").count("_") == 0


@pytest.mark.parametrize(("format", "out"), [("json", "[]\n"), ("conllu", "")])
def test_an_empty_file(format, out):
    assert annotated("", format) == out


def test_conllu_keeps_its_sentences_tokens_and_comments():
    given = (
        "# sent_id = x\r\n1-2\tKattenåd\r\n"
        "1\tKatten\tforkert\tX\t_\t_\t9\tdep\t_\tCOR=COR.1|A=b\r\n"
        "2\tåd\r\n3\t.\r\n3.1\tså\r\n4\tNew York\r\n\r\n\r\n1\tJa"
    )
    out = annotated(given, name="a.conllu")
    assert out.startswith("# sent_id = x\n1-2\tKattenåd\t_") and out.count("\n\n") == 2
    assert [row[1] for row in rows(out)] == [
        "Kattenåd",
        "Katten",
        "åd",
        ".",
        "så",
        "New York",
        "Ja",
    ]
    assert {len(row) for row in rows(out)} == {10}
    assert rows(out)[1][2:4] == ["kat", "NOUN"]
    assert rows(out)[1][9] == "COR=COR.40150.111.01|A=b"


def test_annotating_again_changes_nothing():
    once = annotated(TEXT)
    assert annotated(once, name="b.conllu") == once


@pytest.mark.parametrize("content", ["1\tJa\nnej tak\n", "1\tJa\n3\ttak\n"])
def test_a_bad_row_is_named_by_its_line(content):
    status, _, err = run("annotate", write("a.conllu", content))
    assert status == 2
    assert err.startswith("corls: a.conllu:2: expected ") and err.count("\n") == 1


def test_sections_and_jobs_change_nothing(monkeypatch):
    text = f"{TEXT}\n" * 20
    whole = annotated(text, "json")
    monkeypatch.setattr(annotate, "SECTION", 150)
    assert annotated(text, "json", "a.txt", "--jobs", 2) == whole


@given(st.lists(st.text("ab .B\r\n", max_size=30)), st.integers(4, 40))
def test_sections_are_the_text_however_it_arrives(pieces, size):
    text = "".join(pieces)
    sections = list(cut(pieces, size))
    assert sections == list(cut([text], size))
    assert "".join(section.text for section in sections) == text
    for section in sections:
        lines = text[: section.offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        assert len(section.text) <= size
        assert (section.line, section.column) == (len(lines) - 1, len(lines[-1]))
