"""How a gene spells a protein."""

from alignlab.model.letters import text_of
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, ORANGE, Canvas


def draw_translation(dna: object) -> Picture:
    """A short coding sequence, codon by codon, above its messenger RNA and its protein."""
    from Bio.Seq import translate

    bases = text_of(dna, "dna").upper()
    if not bases or len(bases) % 3 or len(bases) > 60 or set(bases) - set("ACGT"):
        raise ValueError("Give 1 to 20 whole codons, in the letters A, C, G and T.")
    protein = translate(bases)
    canvas = Canvas(190 + 54 * len(protein), 160)
    for y, label in (18, "DNA"), (78, "messenger RNA"), (140, "protein"):
        canvas.text(118, y, label, anchor="end", bold=True)
    for y, label in (48, "is copied into"), (108, "is translated into"):
        canvas.text(118, y, label, anchor="end", size=11, colour=GREY)
    for k, residue in enumerate(protein):
        x, codon = 150 + 54 * k, bases[3 * k : 3 * k + 3]
        for y, letters, colour in (18, codon, BLUE), (78, codon.replace("T", "U"), GREEN):
            canvas.rect(x - 25, y - 14, 50, 28, fill=colour, opacity=0.2, radius=4)
            canvas.text(x, y, letters, size=17, mono=True)
            canvas.arrow(x, y + 19, x, y + 41, colour=GREY, head=5)
        canvas.circle(x, 140, 16, fill=ORANGE, opacity=0.3)
        canvas.text(x, 140, residue, size=17, mono=True, bold=True)
        if k:
            canvas.line(x - 38, 140, x - 16, 140, colour=ORANGE, width=2)
    alt = (
        f"The DNA {bases} is copied into the messenger RNA {bases.replace('T', 'U')}. "
        f"That is translated, three letters at a time, into the protein {protein}."
    )
    return Picture(canvas, f"{bases} translates to {protein}", alt)
