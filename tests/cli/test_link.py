import re
import subprocess
import sys

import pytest

CONLLU = (
    "# text = Lærerens kat åd havvindmøller.\n"
    "1-2\tLærerens kat\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tLærerens\tlærer\tNOUN\t_\tCase=Gen|Definite=Def|Gender=Com|Number=Sing\t2\tnmod\t_\t_\n"
    "2\tkat\tkat\tNOUN\t_\tDefinite=Ind|Gender=Com|Number=Sing\t3\tnsubj\t_\tNote=x\n"
    "3\tåd\tæde\tVERB\t_\tMood=Ind|Tense=Past|VerbForm=Fin|Voice=Act\t0\troot\t_\t_\n"
    "4\thavvindmøller\thavvindmølle\tNOUN\t_\tNumber=Plur\t3\tobj\t_\tSpaceAfter=No\n"
    "5\t.\t.\tPUNCT\t_\t_\t3\tpunct\t_\t_\n"
    "\n"
    "1\tBager\tBager\tPROPN\t_\t_\t0\troot\t_\t_"
)
LINKED = (
    CONLLU.replace("nmod\t_\t_", "nmod\t_\tCOR=COR.49032.115.01")
    .replace("Note=x", "Note=x|COR=COR.40150.110.01")
    .replace("root\t_\t_", "root\t_\tCOR=COR.38929.206.01", 1)
    .replace("SpaceAfter=No", "SpaceAfter=No|CORParts=COR.59371.129.01+COR.88335.112.01")
)
COHORTS = (
    '<s id="1">\n"<vise>"\n\t"vise" V INF AKT @X\n\t\t"vise" N UTR S IDF\n'
    '\t"vise"   N UTR S IDF NOM  \n;\t"vis" ADJ nG P nD REMOVE:7\n"<">"\n\t""" PU\n</s>\n'
)


def link(data, *options):
    command = [sys.executable, "-m", "corls", "link", *(options or ["-"])]
    return subprocess.run(command, input=data, capture_output=True, check=False)


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")],
)
def test_only_misc_changes(home, encoding, newline):
    result = link(CONLLU.replace("\n", newline).encode(encoding))
    assert result.stdout == LINKED.replace("\n", newline).encode(encoding)


def test_stray_bytes_and_old_ids(home):
    comment = b"# \xff\xe2\x80\xa8\n"
    stale = LINKED.replace("49032", "11111")
    assert link(comment + stale.encode()).stdout == comment + LINKED.encode()


def test_each_reading_of_a_cohort_gets_its_own_id(home):
    output = link(COHORTS.encode()).stdout.decode()
    assert re.findall(r"COR\.\d+\.\d+", output) == ["COR.30363.200", "COR.46620.110"]
    assert re.sub(" <COR[^>]*>", "", output) == COHORTS
    assert link(output.encode()).stdout.decode() == output


def test_a_filter_adds_another_parsers_tags(home, tmp_path):
    (tmp_path / "filter.tsv").write_text("subst\tnoun\nflt\tnumber=plural\n")
    result = link(b'"<mus>"\n\t"mus" subst flt\n', "-", "--filter", str(tmp_path / "filter.tsv"))
    assert result.stdout == b'"<mus>"\n\t"mus" <COR.74798.112.01:mus:N.UTR.P.IDF> subst flt\n'


def test_too_few_tags_leave_doubt(home):
    assert b"<?COR.74798.112" in link(b'"<mus>"\n\t"mus" N\n').stdout


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (b"Bare en tekst.\n", [], "neither CoNLL-U nor"),
        (b"# a\n1\thus\thus\n", [], "line 2: CoNLL-U has 10 columns, not 3"),
        (bytes(range(32)) * 20, [], "binary"),
        (b"", ["missing.conllu"], "cannot read missing.conllu"),
        (b"", ["-", "--filter", __file__], "line 1: expected tags"),
    ],
)
def test_bad_input_gets_one_line(home, data, options, cause):
    result = link(data, *options)
    assert (result.returncode, result.stdout) == (2, b"")
    [line] = result.stderr.decode().splitlines()
    assert cause in line
