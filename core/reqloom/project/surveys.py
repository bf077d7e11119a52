"""Work for another thread: the glossary, the model and the findings of an open document."""

from collections.abc import Callable
from pathlib import Path

from reqloom.project.background import Progress, Snapshot
from reqloom.project.decisions import decisions_of
from reqloom.project.open_document import OpenDocument
from reqloom.project.project import Project
from reqloom.requirements.exports import View, check_format, export_view
from reqloom.requirements.survey import Survey, Surveyor


def survey_work(
    project: Project, own: OpenDocument, surveyor: Surveyor
) -> Callable[[Progress], Survey]:
    snapshot, decisions = Snapshot(project, own), decisions_of(project)

    def work(progress: Progress) -> Survey:
        survey = surveyor.survey([snapshot.analysis(progress)], decisions, progress)
        # Worked out here, so that the window's thread only reads them.
        for view in ("glossary", "model", "findings"):
            progress(0, 0)
            getattr(survey, view)
        return survey

    return work


def view_export_work(
    project: Project, own: OpenDocument, view: View, path: Path, term: str = ""
) -> Callable[[Progress], None]:
    """Surveys afresh, so that the file holds the latest fix and decision."""
    check_format(view, path)
    project.check_target(path)
    work = survey_work(project, own, Surveyor(project.analyser(own.language).lexicons))
    return lambda progress: export_view(work(progress), view, path, term)
