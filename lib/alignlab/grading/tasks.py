"""The course's own tasks."""

from alignlab.labs.catalogue import all_tasks, find_task

__all__ = ["all_tasks", "find_task"]
