"""Hand check, studies, sheets, exercises and table reading. They work on any calculator."""
