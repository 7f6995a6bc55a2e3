"""What LaTeX's common macros and environments mean for the prose."""

from typing import Literal, NamedTuple

from corls.text.markup.citations import CitationKind

Effect = Literal["nothing", "opaque", "space", "break", "paragraph", "item", "heading", "note"]


class Macro(NamedTuple):
    effect: Effect
    hidden: int = 0
    """How many arguments in braces are not prose. Any that follow them are read as text."""


def _macros(effect: Effect, names: str) -> dict[str, Macro]:
    """A name is followed by `:n` if it has n arguments that are not prose."""
    parts = (name.partition(":") for name in names.split())
    return {name: Macro(effect, int(hidden or 0)) for name, _, hidden in parts}


MACROS = {
    **_macros(
        "nothing",
        """emph textbf textit textsl textsc textup textmd textrm textsf textnormal text underline
        uline ul hl mbox makebox fbox framebox hbox alert structure only uncover visible onslide
        MakeUppercase MakeLowercase uppercase textcolor:1 colorbox:1 fcolorbox:2 href:1 hyperref
        hyperlink:1 hypertarget:1 raisebox:1 scalebox:1 rotatebox:1 resizebox:2 parbox:1
        multicolumn:2 multirow:2 makecell thead centerline em bf it sl sc rm sf bfseries itshape
        slshape scshape upshape mdseries rmfamily sffamily ttfamily normalfont tiny scriptsize
        footnotesize small normalsize large Large LARGE huge Huge centering raggedright raggedleft
        noindent indent protect relax xspace leavevmode nobreak allowbreak sloppy begingroup
        endgroup makeatletter makeatother footnotemark pause nolinebreak nopagebreak selectfont
        phantomsection label:1 index:1 glsadd:1 nocite:1 color:1 rowcolor:1 cellcolor:1 vspace:1
        phantom:1 vphantom:1 hphantom:1 textsuperscript:1 sout:1 fontsize:2 selectlanguage:1
        setlength:2 addtolength:2 setcounter:2 addtocounter:2 stepcounter:1 refstepcounter:1
        pagestyle:1 thispagestyle:1 pagenumbering:1 addcontentsline:3 markboth:2 markright:1
        hyphenation:1 hypersetup:1 lstset:1 captionsetup:1 tikzset:1 graphicspath:1 geometry:1
        definecolor:3 linespread:1 usepackage:1 RequirePackage:1 newcounter:1 newtheorem:2
        newenvironment:3 renewenvironment:3 NewDocumentEnvironment:4 RenewDocumentEnvironment:4
        ProvideDocumentEnvironment:4 DeclareDocumentEnvironment:4 newcolumntype:2
        newacronym:3 newglossaryentry:2 nomenclature:2
        bibliographystyle:1 addbibresource:1 todo:1 - / @""",
    ),
    **_macros(
        "opaque",
        """ref:1 eqref:1 pageref:1 autoref:1 nameref:1 vref:1 cref:1 Cref:1 crefrange:2 url:1
        path:1 nolinkurl:1 texttt:1 ensuremath:1 textsubscript:1 SI:2 qty:2 si:1 num:1 unit:1
        SIrange:3 qtyrange:3 ce:1 mintinline:2 lstinline:1 foreignlanguage:2 textenglish:1 frac:2
        gls:1 Gls:1 glspl:1 Glspl:1 ac:1 acs:1 acl:1 acrshort:1 acrlong:1 acrfull:1 rule:2""",
    ),
    **_macros("space", "quad qquad enspace space thinspace hspace:1 hskip , ; : !"),
    **_macros(
        "break",
        """\\ newline linebreak hfill vfill dotfill hrulefill smallskip medskip bigskip vskip
        includegraphics:1 tabularnewline and""",
    ),
    **_macros(
        "paragraph",
        """par newpage clearpage cleardoublepage maketitle titlepage tableofcontents listoffigures
        listoftables appendix frontmatter mainmatter backmatter printbibliography printindex
        printglossaries input:1 include:1 subfile:1 includepdf:1 bibliography:1 lstinputlisting:1
        inputminted:2 hline toprule midrule bottomrule cline:1 cmidrule:1 addlinespace endhead
        endfirsthead endfoot endlastfoot author:1""",
    ),
    **_macros("item", "item bibitem:1"),
    **_macros(
        "heading",
        """part chapter section subsection subsubsection paragraph subparagraph title subtitle date
        caption subcaption captionof:1 frametitle framesubtitle opening closing""",
    ),
    **_macros("note", "footnote footnotetext marginpar thanks endnote sidenote"),
}

# Other citation macros, such as `textcite` and `citet`, print a name and are opaque.
CITATIONS: dict[str, CitationKind] = {
    **dict.fromkeys(("cite", "cites"), "either"),
    **dict.fromkeys(
        ("citep", "citeyearpar", "parencite", "parencites", "autocite", "autocites"),
        "parenthetical",
    ),
    **dict.fromkeys(("footcite", "footcites", "footfullcite", "smartcite", "supercite"), "note"),
}

_DEFINING = """newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd
    renewrobustcmd DeclareMathOperator def gdef edef xdef"""
_VERBS = ("New", "Renew", "Provide", "Declare")
DEFINITIONS = {
    **dict.fromkeys(_DEFINING.split(), 1),
    **{f"{verb}{kind}DocumentCommand": 2 for verb in _VERBS for kind in ("", "Expandable")},
    **{f"{verb}CommandCopy": 1 for verb in _VERBS},
    "DeclarePairedDelimiter": 2,
    "let": 0,
}
"""How many arguments follow the name that each defines."""
QUOTATIONS = {"enquote", "textquote", "say"}


def _pairs(table: str) -> dict[str, str]:
    words = table.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = _pairs(
    """aa å  AA Å  ae æ  AE Æ  o ø  O Ø  oe œ  OE Œ  ss ß  l ł  L Ł  i ı  j ȷ  dh ð  DH Ð  th þ
    TH Þ  S §  textsection §  P ¶  pounds £  euro €  dots …  ldots …  textellipsis …  slash /
    textendash –  textemdash —  guillemotleft «  guillemotright »  flqq «  frqq »  glqq „  grqq “
    textbackslash \\  textdegree °  copyright ©  textcopyright ©  textasciitilde ~
    textasciicircum ^  & &  % %  $ $  # #  _ _  { {  } }"""
)

ACCENTS = _pairs(
    """` \u0300  ' \u0301  ^ \u0302  ~ \u0303  = \u0304  u \u0306  . \u0307  " \u0308  r \u030a
    H \u030b  v \u030c  d \u0323  c \u0327  k \u0328"""
)

# Those that begin with a straight quote are the shorthands of babel's Danish.
LIGATURES = _pairs("""--- —  -- –  `` “  '' ”  ` ‘  "` „  "' “  "< «  "> »  "= -  "~ -""")
LIGATURES |= {"~": "\u00a0", '"-': "", '"|': ""}

_MATHS = """equation eqnarray align alignat flalign gather multline displaymath math array split
    dmath IEEEeqnarray"""
_VERBATIM = """verbatim Verbatim lstlisting minted comment alltt tikzpicture pgfpicture picture
    pspicture circuitikz tikzcd forest algorithmic filecontents thebibliography otherlanguage
    Sinput Soutput luacode pycode Highlighting"""
MATHS = set(_MATHS.split())
VERBATIM = set(_VERBATIM.split())
TABLES = {"tabular", "tabularx", "tabulary", "longtable", "tblr", "longtblr", "supertabular"}
TITLED = {"frame", "block", "alertblock", "exampleblock"}
_THEOREMS = """theorem thm lemma corollary proposition definition defn example exercise remark proof
    conjecture axiom saetning sætning korollar eksempel opgave bemaerkning bemærkning bevis"""
THEOREMS = set(_THEOREMS.split())
"""Their title is in square brackets, where other environments have options."""
