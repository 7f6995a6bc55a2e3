import hashlib
import http.server
import json
import re
import subprocess
import sys
import threading

import pytest

from corls.common.errors import CorlsError
from corls.lexicon import register, store
from corls.lexicon.manifest import manifest_path
from corls.lexicon.store import open_lexicon
from tests.support import shared

# Rows in the register's layout. The glosses, and the numbers of `søstjernefarm`, are made up.
COR = """\
COR.47455.110.01\tbrud\tkvinde til bryllup\tsb.fk.sg.ubest\tbrud\tN
COR.47455.111.01\tbrud\tkvinde til bryllup\tsb.fk.sg.best\tbruden\tN
COR.47455.119.01\tbrud\tkvinde til bryllup\tsb.fk.sms\tbrude-\tN
COR.48668.120.01\tbrud\tdet at noget går itu\tsb.itk.sg.ubest\tbrud\tN
COR.48668.121.01\tbrud\tdet at noget går itu\tsb.itk.sg.best\tbruddet\tN
COR.48668.121.02\tbrud\tdet at noget går itu\tsb.itk.sg.best\tbrudet\tU
"""
EXT = "COR.EXT.900001.110.01\tsøstjernefarm\t\tsb\t1\t0\tsb.fk.sg.ubest\tsøstjernefarm\n"
SEM = (
    "COR.SEM-id\tCOR-basis-id\tCOR.EXT-id\toverbegreb-tekst\trelaterede-ord\tontologisk-type"
    "\tcentralitet\nCOR.SEM.47455.01\tCOR.47455\t\tkvinde\tbryllup|gom\tHuman+Object\t2\n"
)
HELP = "COR.SOEGEHJAELP.047455.110.001\tbrud\tsb.fk.sg.ubest\tbrudh\n"
FILES = {"cor.tsv": COR, "ext.tsv": EXT, "sem.tsv": SEM, "help.tsv": HELP}

pytestmark = pytest.mark.usefixtures("small_lexicon")


def ignore(share):
    pass


@pytest.fixture
def files(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    return [tmp_path / name for name in FILES]


@pytest.fixture
def site():
    """A loopback server. A name that begins with `cut` loses its second half on the way."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path.rpartition("/")[2]
            if name.removeprefix("cut") not in FILES:
                return self.send_error(404)
            body = FILES[name.removeprefix("cut")].encode()
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[: len(body) // 2] if name.startswith("cut") else body)
            return None

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("no_proxy", "127.0.0.1")
            yield f"http://127.0.0.1:{server.server_port}/files"
        server.shutdown()


def download(name, text=None, required=True):
    text = FILES.get(name.removeprefix("cut"), "") if text is None else text
    return register.Download(name, hashlib.sha256(text.encode()).hexdigest(), required)


def test_the_register_wins_and_the_embedded_words_fill_its_gaps(files):
    register.import_files(files, ignore)
    lexicon = open_lexicon()
    [bride] = [f for f in lexicon.forms("bruden") if f.lexeme.provenance == "register"]
    assert (bride.id, bride.lexeme.gloss) == ("COR.47455.111.01", "kvinde til bryllup")
    assert (bride.lexeme.paired, bride.lexeme.types) == (True, ("Human", "Object"))
    assert [sense.related for sense in lexicon.senses(bride.lexeme)] == [("bryllup", "gom")]
    assert [(f.id, f.suggestible) for f in lexicon.forms("brudet")] == [("COR.48668.121.02", False)]
    assert "COR.47455.119.01" in [joint.form.id for joint in lexicon.first_parts("brudeslør")]
    assert [form.id for form in lexicon.forms("søstjernefarm")] == ["COR.EXT.900001.110.01"]
    assert lexicon.corrections("brudh") == ["brud"]
    assert "COR.43962.121.01" in [form.id for form in lexicon.forms("huset")]


def test_a_newer_file_replaces_only_its_own_kind(files, tmp_path):
    register.import_files(files, ignore)
    before = store.stamp()
    (tmp_path / "new.tsv").write_text(COR.replace("til bryllup", "i hvidt"), "utf-8")
    register.import_files([tmp_path / "new.tsv"], ignore)
    lexicon = open_lexicon()
    assert store.stamp() != before
    assert lexicon.forms("bruden")[0].lexeme.gloss == "kvinde i hvidt"
    assert lexicon.forms("søstjernefarm")
    assert len(list(manifest_path().parent.glob("*.tsv"))) == 4


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_may_be_saved_in_any_usual_way(tmp_path, encoding):
    (tmp_path / "cor.tsv").write_bytes((COR + "\n").replace("\n", "\r\n").encode(encoding))
    register.import_files([tmp_path / "cor.tsv"], ignore)
    assert open_lexicon().forms("bruddet")[0].lexeme.gloss == "det at noget går itu"


@pytest.mark.parametrize(
    ("id", "tag", "read_as", "note"),
    [
        ("COR.47455.112.002", "sb.fk.pl.ubest", "sb.fk.pl.ubest", ""),
        ("COR.30076.213.01", "vb.perf.part.sg.best", "vb.perf.part.sg.best", "does not give"),
        ("COR.00831.915.01", "art.ubest.sg.fk", "art.ubest.sg.fk", "does not give"),
        ("COR.04230.960.01", "kolon", "iflerord", ""),
        ("COR.00721.940.01", "fsubj", "formsubj", ""),
        ("COR.01543.600.01", "talord", "talord.kard", ""),
        ("COR.47455.118.01", "sb.fk.ny", "andet", "1 row kept with an unknown tag (line 7)"),
    ],
)
def test_the_tags_name_is_trusted_and_the_id_is_kept(tmp_path, id, tag, read_as, note):
    (tmp_path / "cor.tsv").write_text(f"{COR}{id}\tbrud\t\t{tag}\tbrudx\tN\n", "utf-8")
    register.import_files([tmp_path / "cor.tsv"], ignore)
    lexicon = open_lexicon()
    [form] = lexicon.forms("brudx")
    assert (form.id, form.tag.name) == (id, read_as)
    assert form in lexicon.paradigm(form.lexeme)
    assert note in lexicon.facts["notes"] and bool(note) == bool(lexicon.facts["notes"])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("COR.47455.112.01\tbrud\t\tsb.fk.pl.ubest\tbrude", "expected 6 columns"),
        ("COR.4.112.01\tbrud\t\tsb.fk.pl.ubest\tbrude\tN", "is not the id"),
        ("COR.47455.112.01\tbrud\t\tnoun\tbrude\tN", "not one of COR's tags"),
        ("COR.47455.112.01\tbrud\t\tsb.fk.pl.ubest\t\tN", "is empty"),
        ("id\tlemma\tgloss\ttag\tform\tnorm", "not the id"),
    ],
)
def test_a_bad_row_is_skipped_but_a_file_of_them_changes_nothing(tmp_path, row, cause):
    (tmp_path / "one.tsv").write_text(f"{row}\n{COR}", "utf-8")
    register.import_files([tmp_path / "one.tsv"], ignore)
    before = open_lexicon()
    assert re.match(rf"one\.tsv: 1 row skipped \(line 1: .*{cause}", before.facts["notes"])
    assert before.forms("bruden")[0].lexeme.provenance == "register"
    (tmp_path / "bad.tsv").write_text(COR + f"{row}\n" * 7, "utf-8")
    with pytest.raises(CorlsError, match=rf"bad\.tsv, line 7: .*{cause}.*7 of its 13 rows"):
        register.import_files([tmp_path / "bad.tsv"], ignore)
    assert open_lexicon().path == before.path


def test_a_form_with_an_unknown_norm_is_never_suggested(tmp_path):
    (tmp_path / "cor.tsv").write_text(COR.replace("bruden\tN", "bruden\tX"), "utf-8")
    register.import_files([tmp_path / "cor.tsv"], ignore)
    lexicon = open_lexicon()
    assert ("COR.47455.111.01", False) in [(f.id, f.suggestible) for f in lexicon.forms("bruden")]
    assert "unknown norm" in lexicon.facts["notes"]


def test_an_unreadable_optional_file_leaves_the_rest_imported(files):
    files[1].write_text(EXT.replace("\t", ";"), "utf-8")
    [note] = register.import_files(files, ignore)
    assert note.startswith("ext.tsv was left out") and "expected 8 columns" in note
    assert open_lexicon().facts["register"] == "cor.tsv, sem.tsv, help.tsv"
    with pytest.raises(CorlsError, match="expected 8 columns"):
        register.import_files(files[1:2], ignore)


def test_only_the_main_file_is_needed_for_an_install():
    assert [file.name for file in register.RELEASE if file.required] == ["cor1.5.1.0.tsv"]


@pytest.mark.parametrize(("text", "cause"), [("", "is empty"), ("hej\n", "not a file of COR")])
def test_another_kind_of_file_is_refused(tmp_path, text, cause):
    (tmp_path / "a.tsv").write_text(text)
    with pytest.raises(CorlsError, match=cause):
        register.import_files([tmp_path / "a.tsv"], ignore)


def test_the_register_survives_an_upgrade(files, monkeypatch):
    register.import_files(files, ignore)
    old = open_lexicon().path
    for path in files:
        path.unlink()
    monkeypatch.setattr(store, "FORMAT", store.FORMAT + 1)
    lexicon = open_lexicon()
    assert lexicon.path != old
    assert lexicon.forms("bruden")[0].lexeme.gloss == "kvinde til bryllup"


def test_a_newer_manifest_is_left_alone(files):
    register.import_files(files, ignore)
    manifest_path().write_text(json.dumps({"format": 2}))
    with pytest.raises(CorlsError, match="newer corls"):
        register.import_files(files, ignore)
    assert len(list(manifest_path().parent.glob("*.tsv"))) == 4


def test_reset_goes_back_to_the_embedded_lexicon(files):
    register.import_files(files, ignore)
    register.reset()
    assert open_lexicon().forms("søstjernefarm") == ()
    assert list(manifest_path().parent.iterdir()) == []


def test_install_downloads_with_progress(site):
    shares = []
    release = [download("cor.tsv"), download("ext.tsv"), download("gone.tsv", required=False)]
    [note] = register.install(shares.append, site, release)
    assert "gone.tsv was left out" in note
    assert shares == sorted(shares) and shares[-1] == 1
    assert open_lexicon().facts["register"] == "cor.tsv, ext.tsv"


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (download("cutcor.tsv"), "was cut off"),
        (download("cor.tsv", "other"), "SHA-256"),
        (download("gone.tsv"), "404"),
    ],
)
def test_a_failed_download_changes_nothing(site, files, file, cause):
    register.import_files(files[:1], ignore)
    with pytest.raises(CorlsError, match=cause):
        register.install(ignore, site, [download("ext.tsv"), file])
    assert open_lexicon().facts["register"] == "cor.tsv"


def corls(*arguments, **options):
    command = [sys.executable, "-m", "corls", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **options)


def test_the_command_names_a_mirror_that_lacks_the_files(site):
    result = corls("lexicon", "install", "--mirror", site)
    assert result.returncode == 2
    assert result.stderr.startswith(f"corls: cannot download {site}/cor1.5.1.0.tsv")


def test_a_full_disk_leaves_the_old_index_working(home, files):
    resource = pytest.importorskip("resource")

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = corls("lexicon", "import", files[0], preexec_fn=fill_disk)
    assert result.returncode == 2
    assert result.stderr.startswith("corls: cannot store the lexicon")
    assert "not installed" in corls("lexicon", "status").stdout
    assert not (home / "index.tmp").exists()


def test_the_real_sample_rows_come_back_whole():
    paths = sorted(shared("data/cor").glob("sample-*.tsv"))
    register.import_files(paths, ignore)
    lexicon = open_lexicon()
    for name, column in (("sample-cor.tsv", 4), ("sample-corext.tsv", 7)):
        for line in shared(f"data/cor/{name}").read_text("utf-8").splitlines():
            row = line.split("\t")
            assert row[0] in [form.id for form in lexicon.forms(row[column])]
    assert len({form.lexeme.gloss for form in lexicon.forms("bordet")}) == 2
    assert lexicon.senses(lexicon.forms("kassen")[0].lexeme)
    assert lexicon.corrections("tredie") == ["tredje"]
