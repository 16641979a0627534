"""From a download to the rows of marks.csv. docs/downloads.md states the rules.

students          whose each file is, from the modules below
entries, names    one level of a download; what the words of a name suggest
layouts, canvas   the names that each system gives; Canvas's, which others resemble
folders, pattern  which folders hold a class; the instructor's own description
collect, beside   which files are marked; the modules and data that go with them
"""
