#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. Add whatever else the submissions need.
set -euo pipefail
if ! javac --release 17 --version >/dev/null 2>&1; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends openjdk-17-jdk-headless
fi
