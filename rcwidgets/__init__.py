"""Interactive workbooks on reinforced concrete."""
