"""Place reads on a genome. Read `minimizers`, `anchors` and `chaining` first."""
