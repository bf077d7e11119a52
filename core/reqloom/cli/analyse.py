"""reqloom analyse"""

import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cache
from pathlib import Path

from reqloom.analysis.settings import Settings
from reqloom.api import analyser_for
from reqloom.cli.main import BAD_INPUT
from reqloom.cli.text import choices_of
from reqloom.document.errors import ReqLoomError, file_error
from reqloom.document.runtime import tune_process
from reqloom.document.tree import Analysis
from reqloom.exporters import EXPORTS, check_extension, export
from reqloom.project.background import Snapshot
from reqloom.project.project import Project
from reqloom.project.sources import read_source, with_treebank
from reqloom.project.store import Store, is_project
from reqloom.readers import FORMATS

_analyser_for = cache(analyser_for)


def settings_of(options: Namespace) -> Settings:
    return Settings(options.tagger, frozenset(options.skip))


def analyses_of(path: Path, options: Namespace) -> list[Analysis]:
    """A project gives one for each document, under its own lexicons and settings."""
    if is_project(path):
        with closing(Project(Store(path, copy=True), options.lexicon)) as project:
            if not project.documents:
                raise ReqLoomError("the project has no documents", path)
            return [Snapshot(project, own).analysis() for own in project.documents.values()]
    source = read_source(path, choices_of(options))
    analyser = _analyser_for(options.lang or source.language, settings_of(options), options.lexicon)
    return [analyser.analyse(source.document, with_treebank(source, analyser))]


def run(options: Namespace) -> int:
    _analyser_for.cache_clear()
    [first, *others], output = options.files, options.output
    if not others and not first.is_dir() and not output.is_dir():
        check_extension(output)
        check_targets([first], [output])
        analyses = analyses_of(first, options)
        if len(analyses) > 1:
            raise ReqLoomError("it holds several documents; give an existing folder as OUT", first)
        export(analyses[0], output)
        return 0

    if output.suffix.lower() in EXPORTS and not output.is_dir():
        raise ReqLoomError(
            "for several files, OUT is a folder; choose the format with --to", output
        )
    sources, targets = _plan(options.files, output, f".{options.to}")
    check_targets(sources, targets)
    # A fault in the lexicons is reported once, and not for every file.
    _analyser_for(options.lang or "en", settings_of(options), options.lexicon)
    status = 0
    for done, refusal in enumerate(_convert_all(sources, targets, options), 1):
        if refusal:
            print(f"{_clear_line()}reqloom: {refusal}", file=sys.stderr)
            status = BAD_INPUT
        _show_progress(done, len(sources))
    return status


def _plan(given: Sequence[Path], output: Path, extension: str) -> tuple[list[Path], list[Path]]:
    """Each source, and the file that it goes to. Folders keep their structure."""
    readable = {extension for extensions in FORMATS.values() for extension in extensions}
    names: dict[Path, Path] = {}
    for path in given:
        if not path.is_dir():
            names[path] = Path(path.name)
            continue
        # Word keeps its locks in files that start with ~$.
        found = {
            inner: inner.relative_to(path)
            for inner in sorted(path.rglob("*"))
            if inner.suffix.lower() in readable and inner.is_file()
            if not inner.name.startswith(("~$", "."))
            if output.resolve() == path.resolve()
            or output.resolve() not in inner.resolve().parents
            or output.resolve() in path.resolve().parents
        }
        if not found:
            raise ReqLoomError("the folder holds no documents", path)
        names |= found
    # spec.doc and spec.docx must not both become spec.xml.
    stems = Counter(str(name.with_suffix("")).lower() for name in names.values())
    targets, taken = [], Counter[str]()
    for name in names.values():
        stem = str(name.with_suffix(""))
        stem = stem if stems[stem.lower()] == 1 else str(name)
        taken[stem.lower()] += 1
        number = f"-{taken[stem.lower()]}" * (taken[stem.lower()] > 1)
        targets.append(output / f"{stem}{number}{extension}")
    return list(names), targets


def check_targets(sources: Sequence[Path], targets: Sequence[Path]) -> None:
    identities = {(s.st_dev, s.st_ino) for s in (path.stat() for path in sources if path.exists())}
    for target in filter(Path.exists, targets):
        if (target.stat().st_dev, target.stat().st_ino) in identities:
            raise ReqLoomError("this would overwrite a source document; choose another OUT", target)


def _convert(source: Path, target: Path, options: Namespace) -> str:
    """Gives the refusal, if there is one, so that the other files go on."""
    try:
        analyses = analyses_of(source, options)
        target.parent.mkdir(parents=True, exist_ok=True)
        for number, analysis in enumerate(analyses, 1):
            export(analysis, target.with_stem(target.stem + f"-{number}" * (len(analyses) > 1)))
    except OSError as error:
        return str(file_error(error, target.parent))
    except ReqLoomError as error:
        return str(error)
    return ""


def _convert_all(sources: list[Path], targets: list[Path], options: Namespace) -> Iterator[str]:
    from concurrent.futures import ProcessPoolExecutor, as_completed

    workers = min(len(sources), os.cpu_count() or 1, 60)
    with ProcessPoolExecutor(workers, initializer=tune_process) as pool:
        jobs = [
            pool.submit(_convert, *pair, options) for pair in zip(sources, targets, strict=True)
        ]
        try:
            yield from (job.result() for job in as_completed(jobs))
        finally:
            pool.shutdown(cancel_futures=True)


def _clear_line() -> str:
    return f"\r{' ' * 50}\r" if sys.stderr.isatty() else ""


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = "#" * (30 * done // total)
        end = "\n" if done == total else ""
        print(f"\r[{bar:30}] {done} of {total}", end=end, file=sys.stderr, flush=True)
