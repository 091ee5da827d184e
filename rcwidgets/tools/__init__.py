"""The hand check, studies, reliability, sheets, the ledger and the classroom. They work on any calculator."""
