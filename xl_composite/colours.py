"""The colours that figures share, in workbooks and in the report."""

NAVY, GREY = "1F3864", "595959"
# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = (NAVY, "D55E00", "009E73", "CC79A7", "56B4E9", "E69F00", GREY)
