import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.cli import annotate
from corls.cli.lines import lines_of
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


def test_several_files_are_named_and_numbered_on():
    paths = [write("a.txt", "Katten sover"), write("b c.md", "# Hunden gør")]
    status, out, _ = run("annotate", *paths)
    assert status == 0
    assert [line for line in out.splitlines() if line.startswith("#")] == [
        "# newdoc id = a.txt", "# sent_id = 1", "# text = Katten sover",
        "# newdoc id = b_c.md", "# sent_id = 2", "# text = Hunden gør",
    ]  # fmt: skip
    lines = run("annotate", *paths, "--format", "jsonl").out.splitlines()
    assert [json.loads(line)["path"] for line in lines] == ["a.txt", "b c.md"]


def test_a_missing_file_costs_only_itself():
    status, out, err = run("annotate", "gone.txt", write("a.txt", "Ja."), "--format", "json")
    assert (status, [sentence["text"] for sentence in json.loads(out)]) == (2, ["Ja."])
    assert err.startswith("corls: cannot read gone.txt")


def test_a_record_keeps_its_fields_and_is_never_joined_to_the_next():
    given = [
        '{"id": 0.10000000000000000001, "body": "Katten åd\u2028", "meta": {"a": [null]}}',
        '{"body": "musen. Ja."}',
        '{"body": "", "sentences": 3}',
    ]
    out = annotated("\r\n\r\n".join(given), "jsonl", "a.jsonl", "--field", "body")
    lines = out.removesuffix("\n").split("\n")
    assert all(line.startswith(own[:-1]) for line, own in zip(lines, given, strict=True))
    first, second, third = map(json.loads, lines)
    assert [sentence["text"] for sentence in first["sentences"]] == ["Katten åd"]
    assert [(s["start"], s["end"]) for s in second["sentences"]] == [(0, 6), (7, 10)]
    assert third == {"body": "", "sentences": 3, "corls_sentences": []}
    again = annotated(out, "json", "b.jsonl", "--field", "body")
    assert json.loads(again) == [first, second, third]


def test_a_records_own_empty_list_is_kept():
    record = json.loads(annotated('{"text": "Ja", "sentences": []}', "jsonl", "a.jsonl"))
    assert (record["sentences"], len(record["corls_sentences"])) == ([], 1)


def test_records_in_conllu():
    out = annotated('{"text": "Ja", "year": 1999}\n{"text": "Nej"}', "conllu", "a.jsonl")
    assert out.startswith('# newdoc id = a.jsonl:1\n# record = {"year": 1999}\n# sent_id = 1\n')
    assert "# newdoc id = a.jsonl:2\n# sent_id = 2\n" in out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"text": "Nej', "not JSON"),
        ('["Nej"]', "not a JSON object"),
        ('{"body": "Nej"}', "no field 'text'"),
        ('{"text": null}', "not a string"),
        pytest.param("[" * 100_000, "recursion", id="deep"),
    ],
)
def test_a_bad_line_is_named_and_skipped(line, cause):
    path = write("a.jsonl", f'{{"text": "Ja"}}\n{line}\n{{"text": "Tak"}}\n')
    status, out, err = run("annotate", path, "--format", "jsonl")
    assert (status, [json.loads(line)["text"] for line in out.splitlines()]) == (2, ["Ja", "Tak"])
    assert err.startswith("corls: a.jsonl:2: ") and cause in err and err.count("\n") == 1


def test_records_from_standard_input_in_two_jobs():
    given = "".join(
        json.dumps({"n": n, "text": "Ja. " * 9, "x": "x" * 9000}) + "\n" for n in range(14)
    )
    options = ("--field", "text", "--format", "jsonl", "--jobs", 2)
    status, out, _ = run_process("annotate", "-", *options, stdin=given.encode())
    assert (status, [json.loads(line)["n"] for line in out.splitlines()]) == (0, [*range(14)])


@given(st.lists(st.text("ab\r\n", max_size=6)))
def test_lines_are_the_same_however_the_text_arrives(pieces):
    lines = [*lines_of(pieces, 100)]
    assert "\n".join(lines).rstrip("\n") == re.sub("\r\n?", "\n", "".join(pieces)).rstrip("\n")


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
