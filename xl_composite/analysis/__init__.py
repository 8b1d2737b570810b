"""Mechanics with the laws passed in, and no clause or limit: mesh, heat transfer, fibres, member.

It needs numpy alone, and is imported when it is first used.
"""
