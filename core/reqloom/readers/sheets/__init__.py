"""Formats that hold one requirement a record: CSV, workbooks and ReqIF."""
