import pytest

from tests.text.documents import prose


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"bl\aa{}b\ae r, r{\o}d, caf\'{e}, id\'e, na\"{\i}v", "blåbær, rød, café, idé, naïv"),
        (r"Et \gls{api}, se~\ref{a:b} og \citep[s.~2]{a, bc de}.", "Et □, se\xa0□ og □."),
        ("\\section*[k]{Om \\emph{os}}\\label{a}\nen \\textbf{ø}.", "# Om os ¶ en ø."),
        ("\\documentclass{a}\n\n\\x{b c}\n\\begin{document}\nHer\n\\end{document}\nnej", "Her"),
        ("som% nej\n  mer\\-hus 5\\,\\% % nej\nher", "sommerhus 5 % her"),
        (r"Et hus\footnote{En note.} her.", "Et hus her. ¶ En note."),
        (r"Når $a\$b$, \(c\) og $x$'et ses", "Når □, □ og □'et ses"),
        ("Vi har\n\\begin{align*}\na &= b\n\\end{align*}\nhvor \\[x\\] Så", "Vi har □ hvor □ ¶ Så"),
        ("\\begin{verbatim}\na\n\nb\n\\end{verbatim}\nSe \\verb|%a| nu", "Se □ nu"),
        (
            "\\begin{itemize}[a=b]\n\\item et\n\\item[Navn] to\n\\end{itemize}",
            "• et ¶ # Navn ¶ • to",
        ),
        (
            "\\begin{tabular}{l|r}\na & b \\\\\n\\hline c & d\n\\end{tabular}",
            "| a ¶ | b ¶ | c ¶ | d",
        ),
        (r"Se \href{http://a/%20}{siden} og \textcolor{red}{den}.", "Se siden og den."),
        (r"\begin{figure}[h]\includegraphics[a=1]{b}\caption{Et hus}\end{figure}", "# Et hus"),
        (r"\begin{frame}[t]{Min titel}Tekst\end{frame}", "# Min titel ¶ Tekst"),
        (r"Se \min{nøgle} og \boks{nogle ord her}.", "Se □ og □. ¶ • nogle ord her"),
        (r"\newcommand{\a}[1]{b #1}\def\c#1{d}\let\e\f Tekst", "Tekst"),
        (r"``Ja'' -- \enquote{nej} --- {\bf tja}\ldots", "“Ja” – “nej” — tja…"),
        ("\\iffalse\nnej\n\nnej\n\\fi Ja\n\n<<a>>=\nx <- 1\n@\n", "Ja"),
        ("Et \\emph{halvt \\ref{sec:qq og $x_\nmere", "Et halvt □ og □ mere"),
        ("\\begin{equation}\na = qq\n\nNyt afsnit.", "Nyt afsnit."),
        (
            "\\documentclass{a}\n\\def\\b{\\title{qq}}\\title{Om \\emph{os}}\n\\begin{document}",
            "# Om os",
        ),
        ("\\begin{theorem}[Min sætning]Tekst\\end{theorem}", "# Min sætning ¶ Tekst"),
        ("Se \\begin{align}a\\intertext{og så $b$}c\\end{align}", "Se □ ¶ • og så □"),
        (
            "\\NewDocumentCommand{\\a}{m o}{qq qq}\\NewDocumentEnvironment{b}{m}{qq qq}{qq qq}Ja",
            "Ja",
        ),
        ("\\ifx\\a\\endinput\\fi\n\nJa\n\\endinput\nqq", "Ja"),
    ],
)
def test_prose(text, expected, newline):
    assert prose(text.replace("\n", newline), "latex") == expected
