# Starts Java for the otolith command. The launchers of a checkout and of a release read this file, and then call launch.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Loading classes is most of a cold start, so they are kept ready in an archive, which Java writes at the end of a rehearsal.
# An archive suits one build in one place under one Java, and is named after them. Java passes over any that does not suit it.
prepare_archive() {
  archives=$app/archives
  archive=$archives/$(LC_ALL=C TZ=UTC ls -lLn "$(command -v "$java")" "$app/quarkus-run.jar" | cksum | tr -cd 0-9).jsa
  if [ -e "$archive" ] || [ "${OTOLITH_ARCHIVE:-}" = off ] || ! mkdir -p "$archives" 2>/dev/null || [ ! -w "$archives" ]; then
    return 0
  fi
  scratch=$(mktemp -d 2>/dev/null) || return 0
  rm -f "$archives"/*
  # An empty archive keeps other commands from rehearsing too, and stays if this Java cannot write one.
  : >"$archive"
  trap 'rm -rf "$scratch" "$archive" "$archive.$$"; exit 130' HUP INT TERM
  if $terminal; then echo "Preparing Otolith to start quickly. This is done once, and takes about 15 seconds..." >&2; fi
  if "$java" "@$options" -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$archive.$$" "-Dotolith.rehearsal=$scratch" \
    -jar "$app/quarkus-run.jar" "$studies" >/dev/null 2>&1 </dev/null; then
    mv -f "$archive.$$" "$archive" 2>/dev/null || true
  fi
  rm -rf "$scratch" "$archive.$$"
  trap - HUP INT TERM
}

# launch APPLICATION_FOLDER OPTIONS_FILE STUDIES_FOLDER [ARGUMENT...]
launch() {
  app=$1 options=$2 studies=$3
  shift 3
  terminal=false
  if [ -t 2 ]; then terminal=true; fi
  prepare_archive
  sharing=-Xshare:auto
  if [ -s "$archive" ] && [ "${OTOLITH_ARCHIVE:-}" != off ]; then sharing=-XX:SharedArchiveFile=$archive; fi
  # shellcheck disable=SC2086 # The options are meant to be split into words.
  exec "$java" "@$options" "$sharing" '-Xlog:cds*=off' -Dotolith.terminal=$terminal ${OTOLITH_JAVA_OPTS:-} -jar "$app/quarkus-run.jar" "$@"
}
