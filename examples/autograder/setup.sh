#!/bin/sh
# Gradescope runs this once, as root, to build the image. It needs Python 3.10 or newer,
# and the project's source in the folder automata-fmt beside this file.
set -e
source=$(cd "$(dirname "$0")" && pwd)
if ! python3 -m venv "$source/../venv"; then
    apt-get update && apt-get install -y python3 python3-venv
    python3 -m venv "$source/../venv"
fi
"$source/../venv/bin/pip" install --quiet "$source/automata-fmt"
