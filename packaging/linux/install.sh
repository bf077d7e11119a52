#!/bin/sh
# Adds ReqLoom, where it lies now, to this user's menu, and lets it open .reqloom files.
set -eu
folder=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
escaped=$(printf '%s' "$folder" | sed 's/[&|\\]/\\&/g; s/%/%%/g')
sed "s|@FOLDER@|$escaped|" "$folder/reqloom.desktop" >"$data/applications/reqloom.desktop"
cp "$folder/reqloom-mime.xml" "$data/mime/packages/reqloom.xml"
cp "$folder/reqloom.svg" "$data/icons/hicolor/scalable/apps/"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "ReqLoom is in your menu. If you move this folder, run this again."
