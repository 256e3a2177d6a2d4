"""The template workbooks. A builder writes formulas; the headless host then stores the results."""

from xl_rc.templates import column, one_way_slab, quick_start
from xl_rc.templates.workbook import Template

_MODULES = (quick_start, column, one_way_slab)
TEMPLATES: dict[str, Template] = {module.TEMPLATE.name: module.TEMPLATE for module in _MODULES}
