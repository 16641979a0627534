"""Watch a wrong function at work, and find the stage in which it first goes wrong.

lines                 what each line of the learner's code can change
slots, recording      which line wrote each value; one call, followed line by line
layers, reading       all that looks like a table; which of it is the task's table
own_table             the learner's table, beside the recurrence
stages                the stage that first goes wrong, or that we do not know
fill, stops           the first wrong cell; code that raises or never ends
result, walk          an answer that is misread; the first wrong step of a traceback
finding               what was found, ready for a report
"""
