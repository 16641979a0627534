"""Put a class's marks into its roster, for `--roster`. docs/gradebook.md states the rules.

roster                 the steps: read, match, export
sheet                  what every kind of roster has
canvas, moodle, plain  the three kinds
matching               whose line is whose hand-in
feedback               the zip of feedback pages
"""

from alignlab.classroom.gradebook.roster import Roster, read_roster

__all__ = ["Roster", "read_roster"]
