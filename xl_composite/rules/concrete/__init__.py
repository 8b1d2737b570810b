"""Reinforced concrete columns in centred compression to BAEL 91, and in `ec2/` to EN 1992."""
