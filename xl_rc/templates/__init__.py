"""The template workbooks. A builder writes formulas; the headless host then stores the results."""

from xl_rc.templates import column, one_way_slab, quick_start
from xl_rc.templates.workbook import Template

TEMPLATES: dict[str, Template] = {
    template.name: template
    for template in (quick_start.TEMPLATE, column.TEMPLATE, one_way_slab.TEMPLATE)
}
