"""Edits that add and remove documents."""

from collections.abc import Sequence
from pathlib import Path

from reqloom.document.corrections import Correction
from reqloom.project.edits import (
    CorrectionKey,
    DocumentKey,
    Edit,
    Key,
    StoredDocument,
    Value,
    key_of,
)
from reqloom.project.project import Project
from reqloom.project.sources import Source, with_treebank


def document_records(
    number: int, stored: StoredDocument, corrections: Sequence[Correction]
) -> dict[Key, Value | None]:
    return {DocumentKey(number): stored, **{key_of(number, c): c.value for c in corrections}}


def add_documents(project: Project, sources: Sequence[tuple[Path | None, Source]]) -> Edit:
    records: dict[Key, Value | None] = {}
    for number, (path, source) in enumerate(sources, max(project.documents, default=0) + 1):
        stored = StoredDocument(
            source.document, source.language, str(path.resolve()) if path else ""
        )
        corrections = with_treebank(source, project.analyser(source.language))
        records |= document_records(number, stored, corrections)
    return Edit(f"adding {', '.join(source.document.name for _, source in sources)}", records)


def remove_document(project: Project, number: int) -> Edit:
    own = (k for k in project.records if isinstance(k, DocumentKey | CorrectionKey))
    records: dict[Key, Value | None] = {key: None for key in own if key.document == number}
    return Edit(f"removing {project.documents[number].document.name}", records)
