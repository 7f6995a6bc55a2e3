import pytest
from hypothesis import given
from hypothesis import strategies as st
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment

from corls.text.source import Source
from tests.text.documents import prose


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("format", "text", "expected"),
    [
        ("python", '#!/bin/python\nx = "# ikke her"  # men her på linjen', "men her på linjen"),
        ("python", "# Vi har købt et\n# hus på landet.\n#\n# Så er det.",
         "Vi har købt et hus på landet. ¶ Så er det."),
        ("python", "# hent bøgerne\n# gem bøgerne", "hent bøgerne ¶ gem bøgerne"),
        ("python", "a = 1  # Vi tæller fra\n       # én.\n# Så går vi.",
         "Vi tæller fra én. ¶ Så går vi."),
        ("python", '"""Første side."""\nx = """\nIkke på dansk\n"""\nf(\n  """Heller ikke på"""\n)',
         "Første side."),
        ("python", 'def f():\n    # c\n    r"""Læser én\n    bog."""\ndef g():\n  "Går hjem."',
         "Læser én bog. ¶ Går hjem."),
        ("python", '"""Læs.\n\nArgs:\n    sti (str): Stien på\n        disken.\n    n: Største '
         'tal\n"""',
         "Læs. ¶ Stien på disken. ¶ Største tal"),
        ("python", '"""Læs.\n\n>>> læs("på bogen")\nså på den\n\nsti : str\n    Første fil\n"""',
         "Læs. ¶ Første fil"),
        ("python", '"""Læs.\n\nGør sådan::\n\n    kør på bogen\n\n:rtype: så\n:return: Første '
         'bog\n"""',
         "Læs. ¶ Gør sådan:: ¶ Første bog"),
        ("python", "# Sæt `a b`, min_fil, HentBog() og :func:`f` på.", "Sæt □, □, □ og □ på."),
        ("python", '# print("Kør på")\n# år = læs(bøger)\n# for bøg in bøger:\n# "å": "Gå på",',
         ""),
        ("python", "# Returns the id\n# init db\n# Written by Søren Ærø\n# noqa: E501", ""),
        ("python", "# Lagre endringene dine nå\n# Spara ändringarna på disken", ""),
        ("python", "# TODO(bo): Gør det færdigt\n# ---- Næste del ----",
         "Gør det færdigt ¶ Næste del"),
        ("python", 'def f():\n    """Læser en bog\n\n    return på så', "Læser en bog"),
        ("typescript", "/**\n * Åbner {@link Bog}.\n * @param {string} sti - Første fil\n"
         " * @example\n * så på den\n * @returns Næste bog\n * @author Søren på Ærø\n */",
         "Åbner □. ¶ Første fil ¶ Næste bog"),
        ("javascript", "a = `// på ${f(`/* så`, '}')} én`; b = /[/*]å/; c = d / e; // Gå på",
         "Gå på"),
        ("javascript", "<p>Bo's http://a.dk på siden</p>\n{/* Næste side */}", "Næste side"),
        ("csharp", '/// <summary>\n/// Åbner <see cref="A"/> og <c>b</c>.\n/// </summary>\n'
         '/// <param name="c">Første &amp; sidste</param>\nvar d = @"\\"; // Gå på',
         "Åbner □ og □. ¶ Første & sidste ¶ Gå på"),
        ("java", "/** Åbner <b>én</b> bog.\n * <pre>\n * så på\n * </pre>\n * @throws Fejl når "
         "den mangler */",
         "Åbner én bog. ¶ når den mangler"),
        ("cpp", "auto a = R\"x(\n// på så )\" \n)x\"; int b = 1'000; //!< Største tal",
         "Største tal"),
        ("rust", "fn f<'a>(b: &'a str) {} /* Først /* så */ på */\n/// ```\n/// så på\n/// ```",
         "Først /* så */ på"),
        ("php", "<p>Bo's # på så</p><?php\n/** @param int $a Største tal */\n$b = <<<X\n# på "
         "så\nX;",
         "Største tal"),
        ("r", "#' @param x Første søjle\n#' @export\ny <- 'a # på så'", "Første søjle"),
        ("lua", "a = [[\n-- på så]] --[==[ Første ]] del ]==] --- Næste del",
         "Første ]] del ¶ Næste del"),
        ("sql", "select 'it''s -- på så' -- Første række\n-- WHERE år = 1", "Første række"),
        ("shell", 'echo ${#a} "$(b "it\'s")" # Første trin\ncat <<EOF\n# på så\nEOF\n# Næste trin',
         "Første trin ¶ Næste trin"),
        ("powershell", "<#\n.SYNOPSIS\nÅbner én bog.\n.EXAMPLE\nså på\n#>", "Åbner én bog."),
        ("javascript", "<p>Bo's bog {/* Næste side */}</p>\n// <b id=\"a\">Gå på</b>",
         "Næste side"),
        ("python", "# Sæt debug=True, når du går.\n# hent() går til dbo.Bog på disken.\n# år=læs",
         "Sæt □, når du går. ¶ □ går til □ på disken."),
        ("c", "/*****\n * Vi går på *\n * tur.      *\n *****/", "Vi går på tur."),
        ("sql", "select [Bo's bog] -- Første række", "Første række"),
        ("groovy", "a = '''\n// på så''' // Første trin", "Første trin"),
        ("zig", "const a =\n  \\\\ // på så\n; /// Første trin", "Første trin"),
        ("protobuf", 'option a = "// på så"; // Første trin', "Første trin"),
        ("perl", "$#a; # Første trin\n=pod\n\n# på så\n=cut\n# Næste trin",
         "Første trin ¶ Næste trin"),
        ("elixir", 'a = "#{b} # på så" <> ?" # Første trin', "Første trin"),
        ("erlang", 'a() -> [$%, "% på så"]. %% Første trin', "Første trin"),
        ("lisp", '(a \'b #\\; "; på så") ;; Første trin', "Første trin"),
        ("ocaml", 'let a = "(* på så *)" (** Første trin *)', "Første trin"),
        ("pascal", "{$R på så} a := '// på så'; { Første trin }", "Første trin"),
        ("matlab", "a = b' + '% på så'; % Første trin", "Første trin"),
        ("batch", "echo rem på så\n  REM Første trin\n\n:: Næste trin",
         "Første trin ¶ Næste trin"),
        ("terraform", 'a = "${b("c")} # på så" # Første trin', "Første trin"),
        ("build", "RUN echo a#på så # Første trin", "Første trin"),
        ("ini", "a = b;på så\n; Første trin", "Første trin"),
        ("vb", "a = \"' på så\" ' Første trin", "Første trin"),
    ],
)  # fmt: skip
def test_prose(format, text, expected, newline):
    assert prose(text.replace("\n", newline), format).replace("• ", "") == expected


STATEMENTS = {
    "python": ["# @", 'a = "# @"', "a = '\"' # @", 'a = """\n# @\n"""', "a = r'\\'' # @"],
    "javascript": ["// @", "/* @ */", "a = '/* @ */';", "a = `\n// @ ${b}`;", "a = /\\/*/; // @"],
    "java": ["// @", "/*\n * @\n */", "a = '\"'; // @", 'a = "\\" // @";', 'a = """\n// @\n""";'],
    "csharp": ["// @", "/* @ */", "a = '\\''; // @", 'a = "// @";'],
    "cpp": ["// @", "/* @ */", 'a = R"(\n// @)";', "a = '\"'; /* @ */"],
    "go": ["// @", "/* @ */", "a := `\n// @\\`", "a := '\"' // @"],
    "rust": ["// @", "/* @ */", 'let a = r#"\n" // @"#;', "let a: &'b str; // @", '"\n// @";'],
    "r": ["# @", 'a <- "\n# @"', "a <- '\"' # @"],
    "lua": ["-- @", "--[[\n@\n]]", "a = [=[\n-- @ ]]\n]=]", 'a = "-- @"'],
    "sql": ["-- @", "/* @ */", "select '\n-- @';", "select 'a''b'; -- @"],
    "shell": ["# @", 'a="\n# @"', "echo $# # @", "cat <<A\n# @\nA", "echo \\' # @"],
    "ruby": ["# @", 'a = "#{b} # @"', "=begin\n@\n=end", "a = <<~A\n# @\nA"],
}


@pytest.mark.parametrize("format", STATEMENTS)
@given(data=st.data())
def test_comments_are_where_pygments_finds_them(format, data):
    lines = data.draw(st.lists(st.sampled_from(STATEMENTS[format]), max_size=6))
    text = "".join(f"{line.replace('@', f'Gå til side {n}.')}\n\n" for n, line in enumerate(lines))
    tokens = get_lexer_by_name(format).get_tokens(text)
    comments = "".join(token for kind, token in tokens if kind in Comment)
    assert list(filter(str.isdigit, prose(text, format))) == list(filter(str.isdigit, comments))


@pytest.mark.parametrize(
    ("format", "code"),
    [("javascript", "a = `bogg`"), ("shell", "a <<B\nbogg\nB"), ("csharp", "#region bogg\na();")],
)
def test_a_word_in_any_kind_of_string_is_no_name(format, code):
    source = Source(code, format)
    assert (source.is_name("a"), source.is_name("bogg")) == (True, False)


def test_the_names_follow_the_code():
    source = Source('# kommentar\nbuf = "streng"\n', "python")
    assert [source.is_name(word) for word in ("Buf", "kommentar", "streng")] == [True, False, False]
    source.edit(12, 15, "idx")
    assert [source.is_name(word) for word in ("buf", "idx")] == [False, True]
