"""An exercise cut from real records: one district and one period, with priorities and several crews.

`cuts` finds the busy districts and periods, `triage` gives each fire a priority from its `evidence`, `bases`
places the crews, `district` draws the territory, and `contest` tries the result on the policies. `draft`
puts those together, `ranking` picks the best few, and `offers` is the way in.
"""
