"""The chapters as notebooks to work in. A student's copy imports these two names, for good."""

from drybook.classroom.notebooks.answers import check_answer
from drybook.classroom.notebooks.outputs import set_up

__all__ = ["check_answer", "set_up"]
