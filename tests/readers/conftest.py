import pytest

from reqloom.readers import read_document


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Reads bytes as a file of the given name."""
    folder = tmp_path_factory.mktemp("documents")

    def read_as_file(data, name="spec", **options):
        (folder / name).write_bytes(data)
        return read_document(folder / name, **options)

    return read_as_file
