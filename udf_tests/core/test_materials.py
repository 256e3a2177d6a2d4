import pytest
from structuralcodes.codes import ec2_2004 as peer

from xl_rc.core.materials import CONCRETE_CLASSES, Concrete


@pytest.mark.parametrize("fck", CONCRETE_CLASSES)
@pytest.mark.parametrize("name", ["fctm", "eps_c2", "eps_c3", "eps_cu3"])
def test_table_3_1_agrees_with_structuralcodes(name, fck):
    assert getattr(Concrete(fck), name) == pytest.approx(getattr(peer, name)(fck))
