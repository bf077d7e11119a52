"""Work for another thread: the glossary, the model and the findings of an open document."""

from collections.abc import Callable
from pathlib import Path

from reqloom.lexicons.editing import LexiconEdits
from reqloom.lexicons.kinds import CHECKS
from reqloom.project.background import Progress, analysis_work
from reqloom.project.decisions import decisions_of
from reqloom.project.edits import Edit
from reqloom.project.open_document import OpenDocument
from reqloom.project.project import Project
from reqloom.project.trials import files_edit
from reqloom.requirements.checks.faults import READINGS
from reqloom.requirements.checks.readings import checks_readings
from reqloom.requirements.exports import View, check_format, export_view
from reqloom.requirements.survey import LANGUAGE, Survey, Surveyor


def survey_work(
    project: Project, own: OpenDocument, surveyor: Surveyor
) -> Callable[[Progress], Survey]:
    analysis = analysis_work(project, own, checks_readings(surveyor.lexicons))
    decisions = decisions_of(project)

    def work(progress: Progress) -> Survey:
        survey = surveyor.survey([analysis(progress)], decisions, progress)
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


def switch_readings(project: Project) -> Edit:
    """Starts or stops the check for close readings."""
    lexicons = project.analyser(LANGUAGE).lexicons
    edits = LexiconEdits(lexicons)
    edits.set(CHECKS, READINGS, ["off" if checks_readings(lexicons) else "on"])
    return files_edit("switching the check of readings", LANGUAGE, edits.files())
