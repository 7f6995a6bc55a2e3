"""Code actions: a problem's fixes, the ways to be rid of it, and fixing all that is safe."""

from collections.abc import Iterator, Sequence

from lsprotocol import types

from corls.common.messages import message
from corls.document.problem import Problem
from corls.editing.edit import Edit, Fix
from corls.server.buffer import Buffer
from corls.server.diagnostics import SEVERITIES, SOURCE
from corls.server.explanations import link_to
from corls.server.features import synonyms
from corls.server.features.fixing import has_safe_fixes, places_left, safe_fix, text_edits
from corls.server.server import Server
from corls.server.targets import linked_around, target_of
from corls.writing.fixing import first_suggestions, same_errors
from corls.writing.gate import Gate, named
from corls.writing.unknown import word_to_list

_QUICK_FIX, _FIX_ALL = types.CodeActionKind.QuickFix, types.CodeActionKind.SourceFixAll
_OWN_FIX_ALL = "source.fixAll.corls"
KINDS = (_QUICK_FIX, _FIX_ALL, synonyms.KIND)
_MOST_PROBLEMS = 20
_LONGEST_QUOTED = 40


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    buffer = await server.buffer(params.text_document.uri)
    if not (buffer and buffer.checked):
        return []
    only, actions = set(params.context.only or ()), []
    if not only or only & {_QUICK_FIX, ""}:
        actions += await _quick_fixes(server, buffer, params)
    # It needs the whole document checked, so it is not offered at every move of the cursor.
    if only & {types.CodeActionKind.Source, _FIX_ALL, _OWN_FIX_ALL}:
        kind = _OWN_FIX_ALL if _OWN_FIX_ALL in only else _FIX_ALL
        actions += await _fix_all(server, buffer, kind, _is_asked(params))
    return actions + await synonyms.rewrites(server, buffer, params)


def _is_asked(params: types.CodeActionParams) -> bool:
    return params.context.trigger_kind != types.CodeActionTriggerKind.Automatic


async def _quick_fixes(
    server: Server, buffer: Buffer, params: types.CodeActionParams
) -> list[types.CodeAction]:
    start, end = buffer.lines.offsets(params.range)
    version, document = buffer.version, buffer.document
    await server.hurry(buffer, start, end)
    problems = document.problems(start, end)
    if not problems and start == end and _is_asked(params):
        on_the_line = document.problems(*buffer.lines.line_around(start))
        problems = sorted(on_the_line, key=lambda p: max(p.start - start, start - p.end))
    problems = problems[:_MOST_PROBLEMS]
    everywhere = document.problems(0, len(buffer.lines.text)) if problems else []
    fixes = [fix for problem in problems for fix in _fixes(buffer, problem)]
    repeated = [(p, same) for p in problems if len(same := same_errors(p, everywhere)) > 1]
    others: list[types.CodeAction] = []
    if repeated:
        gate = Gate(document.source, target_of(buffer, await linked_around(server, buffer)))
        await server.give_way(buffer, version)
        others += [fix for one in repeated for fix in _everywhere(buffer, gate, *one)]
    others += [action for problem in problems for action in _others(buffer, problem)]
    # Two findings of one word share their actions, but each is dismissed by itself.
    distinct = {(one.title, str(one.command and one.command.arguments)): one for one in others}
    return [*fixes, *distinct.values()]


async def _fix_all(
    server: Server, buffer: Buffer, kind: str, is_asked: bool
) -> list[types.CodeAction]:
    version = buffer.version
    if not await has_safe_fixes(server, buffer):
        return []
    target = target_of(buffer, await linked_around(server, buffer))
    await server.give_way(buffer, version)
    # A message at every save would be a nuisance.
    for notice in named("not-fixed", places_left(buffer, target)) if is_asked else ():
        server.editor.show(notice, types.MessageType.Info)
    fix = await safe_fix(server, buffer, target)
    title = message("server.fix-all", count=len(fix)).text(buffer.language)
    return [types.CodeAction(title=title, kind=kind, edit=_edit(buffer, fix))] if fix else []


def _fixes(buffer: Buffer, problem: Problem) -> Iterator[types.CodeAction]:
    for rank, suggestion in enumerate(problem.suggestions):
        entry = "replace" if suggestion.strip() else "remove"
        title = message(f"server.{entry}", word=_quoted(problem.text), text=_quoted(suggestion))
        yield types.CodeAction(
            title=title.text(buffer.language),
            kind=_QUICK_FIX,
            diagnostics=[_diagnostic(buffer, problem)],
            is_preferred=rank == 0,
            edit=_edit(buffer, (Edit(problem.start, problem.end, suggestion),)),
        )


def _everywhere(
    buffer: Buffer, gate: Gate, problem: Problem, same: Sequence[Problem]
) -> Iterator[types.CodeAction]:
    """The writer sees one of the errors, so the others must be shown to be prose."""
    verdicts = (
        gate.admit((edit,)) for edit in first_suggestions(same if problem.suggestions else ())
    )
    fix = tuple(edit for verdict in verdicts if not isinstance(verdict, str) for edit in verdict)
    if len(fix) > 1 and any(edit.start == problem.start for edit in fix):
        word, text = _quoted(problem.text), _quoted(problem.suggestions[0])
        title = message("server.replace-all", word=word, text=text, count=len(fix))
        yield types.CodeAction(
            title=title.text(buffer.language),
            kind=_QUICK_FIX,
            diagnostics=[_diagnostic(buffer, problem)],
            edit=_edit(buffer, fix),
        )


def _others(buffer: Buffer, problem: Problem) -> Iterator[types.CodeAction]:
    def action(entry: str, command: str, **arguments: str) -> types.CodeAction:
        values = {"word": _quoted(problem.prose), **arguments}
        title = message(f"server.{entry}", **values).text(buffer.language)
        run = types.Command(
            title=title, command=command, arguments=[{"uri": buffer.uri, **arguments}]
        )
        diagnostics = [_diagnostic(buffer, problem)]
        return types.CodeAction(title=title, kind=_QUICK_FIX, diagnostics=diagnostics, command=run)

    if word := word_to_list(problem):
        yield action("add-to-user", "corls.addWord", word=word, scope="user")
        if buffer.root:
            yield action("add-to-workspace", "corls.addWord", word=word, scope="workspace")
        yield action("ignore", "corls.ignoreWord", word=problem.prose)
    if buffer.path:
        yield action("dismiss", "corls.dismiss", code=problem.code, excerpt=problem.excerpt)
    if problem.code.startswith("comma-start"):
        for style in ("always", "never"):
            if style != buffer.engine.settings.start_comma:
                yield action(f"start-comma-{style}", "corls.setStartComma", style=style)
    yield action("switch-off", "corls.disableCheck", code=problem.code)


def _quoted(text: str) -> str:
    line = " ".join(text.splitlines()).strip()
    return line if len(line) <= _LONGEST_QUOTED else f"{line[: _LONGEST_QUOTED - 1]}…"


def _edit(buffer: Buffer, fix: Fix) -> types.WorkspaceEdit:
    return types.WorkspaceEdit({buffer.uri: text_edits(buffer, fix)})


def _diagnostic(buffer: Buffer, problem: Problem) -> types.Diagnostic:
    link = link_to(problem.code, buffer.language)
    return types.Diagnostic(
        range=buffer.lines.range(problem.start, problem.end),
        message=problem.message.text(buffer.language),
        severity=SEVERITIES[problem.severity],
        code=problem.code,
        code_description=types.CodeDescription(link) if link else None,
        source=SOURCE,
    )
