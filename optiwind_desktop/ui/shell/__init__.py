"""The main window around the workspaces: menus, files, recovery, help."""
