"""Hand out the course: the work behind `alignlab handout`. docs/handout.md states its rules.

release       the steps below, in order
choice        which lessons, labs and answers go out, and where the clone is
labs          one lab's files, from its master
versions      a master as students get it, without or with its answers
side_files    which of the files beside a master students need
wheel         the package that students install
folder        bring the handout's folder up to date, and lose none of the instructor's work
fingerprints  tell a correction from a student's work
newer         what `alignlab start` takes from a handout

The last two run on a student's computer, so they do not import nbgrader.
"""
