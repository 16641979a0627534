"""A box for one sequence: typed, pasted or uploaded."""

import warnings

import ipywidgets as widgets

from alignlab.files import Record, parse_sequences
from alignlab.model.letters import SequenceWarning, text_of
from alignlab.widgets.controls import fitted


class SequenceBox(widgets.HBox):
    """Read `.sequence` or `.record` inside `draw`, where their ValueError becomes a message."""

    def __init__(self, label: str, sequence: object, limit: int = 30, upload: bool = False) -> None:
        self.label, self.limit = label, limit
        text = sequence if isinstance(sequence, str) else text_of(sequence, label)
        # A sequence keeps its name, and an upload its complaint, until the text is edited.
        self._given = Record(str(getattr(sequence, "id", "")), "", text)
        self._complaint = ""
        self.text = widgets.Textarea(
            text,
            description=label,
            rows=1 if len(text) <= 36 else 2,
            placeholder="type or paste a sequence",
            **fitted(flex="1 1 auto"),
        )
        self.text.observe(self._edited, "value")
        self.upload = widgets.FileUpload(
            description="File", tooltip=f"Read {label} from a file", layout={"flex": "0 0 72px"}
        )
        self.upload.observe(self._uploaded, "value")
        layout = widgets.Layout(flex=f"1 1 {150 if limit <= 30 else 260}px", max_width="520px")
        super().__init__([self.text, self.upload] if upload else [self.text], layout=layout)
        self.add_class("alignlab-sequence")

    @property
    def record(self) -> Record:
        if self._complaint:
            warnings.warn(self._complaint, SequenceWarning, stacklevel=2)
        text = self.text.value
        if text.isalpha():  # plain letters keep their case
            record = self._given if text == self._given.sequence else Record("", "", text)
        else:
            records = parse_sequences(text, self.label)
            if len(records) > 1:
                warnings.warn(_only_first(self.label, records), SequenceWarning, stacklevel=2)
            record = records[0] if records else Record("", "", "")
            record = self._given if record.sequence == text == self._given.sequence else record
        self._check_length(record, self.label)
        return record

    @property
    def sequence(self) -> str:
        return self.record.sequence

    def _check_length(self, record: Record, source: str) -> None:
        if len(record.sequence) > self.limit:
            raise ValueError(
                f"{source} has {len(record.sequence):,} letters, and this explorer takes at most "
                f"{self.limit:,}. Use a shorter piece, or call al.align(x, y, scoring) in a cell."
            )

    def _edited(self, _change: object) -> None:
        self._complaint = ""

    def _uploaded(self, _change: object) -> None:
        if not self.upload.value:
            return
        name, content = self.upload.value[0]["name"], bytes(self.upload.value[0]["content"])
        try:
            if not (records := parse_sequences(content, name)):
                raise ValueError(f"{name} holds no sequence. Choose another file.")
            self._check_length(records[0], name)
        except ValueError as error:
            self._complaint = f"{error} {self.label} is unchanged."
            return
        self._given = records[0]
        self.text.value = records[0].sequence
        self._complaint = _only_first(name, records) if len(records) > 1 else ""


def _only_first(source: str, records: list[Record]) -> str:
    return f"{source} holds {len(records):,} sequences. The first is used."
