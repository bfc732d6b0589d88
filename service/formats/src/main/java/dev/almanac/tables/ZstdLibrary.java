package dev.almanac.tables;

import com.github.luben.zstd.util.Native;
import dev.almanac.proto.DataDirectory;
import java.io.File;
import java.util.List;

/**
 * zstd's native code, which has to be in a file to be loaded. Left to itself the library needs the
 * temporary directory.
 */
final class ZstdLibrary {
  private ZstdLibrary() {}

  static synchronized void load() {
    for (String place :
        List.of(
            System.getProperty("java.io.tmpdir"),
            DataDirectory.of(System.getenv()).toString(),
            "/dev/shm",
            System.getProperty("user.home"))) {
      try {
        Native.load(new File(place));
        return;
      } catch (LinkageError unusable) {
        // The next place may do.
      }
    }
    throw new TableException(
        "Reading zstd needs a directory in which a file can be written and run; unpack the file"
            + " first.");
  }
}
