import pytest

import reqloom
from reqloom.requirements.survey import Surveyor
from tests.helpers import analyser_with


@pytest.fixture(scope="session")
def survey_of():
    surveyor = Surveyor(analyser_with().lexicons)
    return lambda text, decisions=None: surveyor.survey([reqloom.analyse(text)], decisions)
