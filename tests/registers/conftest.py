import pytest
from support.registers import import_town


@pytest.fixture
def town():
    import_town()
