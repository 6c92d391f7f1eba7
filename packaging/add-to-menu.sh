#!/bin/sh
# Adds the bundle in this folder to the desktop's menu, for this user alone. Run it again if the folder moves.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu="${XDG_DATA_HOME:-$HOME/.local/share}/applications"
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/optiwind.desktop"
    printf 'Exec="%s/optiwind" %%f\nIcon=%s/optiwind.png\n' "$here" "$here"
} > "$menu/optiwind.desktop"
echo "Added $menu/optiwind.desktop"
