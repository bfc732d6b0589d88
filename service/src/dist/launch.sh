# Shared by the two launchers in bin/, which set $home first.

# launch NAME JVM_OPTIONS ARGUMENTS...: runs lib/NAME/NAME.jar.
launch() {
  folder=$home/lib/$1
  jar=$folder/$1.jar
  options=$2
  shift 2
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  jvm=$(command -v "$java") || { echo "Almanac needs Java 17; install it, or set JAVA_HOME." >&2; exit 1; }

  # Class-data sharing shortens a start, but an archive fits only one JVM and one place. The first
  # run there makes it in the background; until then, or if it cannot, starts are merely slower.
  files=$(stat -Lc '%n %s %Y' "$jvm" "$jar" 2>/dev/null || stat -Lf '%N %z %m' "$jvm" "$jar") # GNU, or BSD
  archive=$folder/$(echo "$files" | cksum | cut -d ' ' -f 1).jsa
  sharing=-Xshare:auto
  if [ -f "$archive" ]; then
    sharing=-XX:SharedArchiveFile=$archive
  elif [ -f "$folder/classes.txt" ] && mkdir "$archive.work" 2>/dev/null; then
    (nice "$java" -Xshare:dump -XX:SharedClassListFile="$folder/classes.txt" \
      -XX:SharedArchiveFile="$archive.work/new" -cp "$jar" &&
      mv "$archive.work/new" "$archive" && rmdir "$archive.work") </dev/null >/dev/null 2>&1 &
  fi

  # From Java 24 on, each library that uses native code or Unsafe is otherwise warned of.
  options="--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow $options"
  options="$options ${JAVA_OPTS:-} ${ALMANAC_JAVA_OPTS:-}"
  # The JVM refuses to start with two collectors named.
  printf '%s\n' "$options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" | grep -q -e '-XX:+Use[A-Za-z0-9]*GC' || options="-XX:+UseSerialGC $options"

  # shellcheck disable=SC2086 # the options are meant to split
  exec "$java" "$sharing" -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' $options -jar "$jar" "$@"
}
