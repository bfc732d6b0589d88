package dev.almanac.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Makes a journal of many years from one year's, by writing its backup again with earlier dates.
 * Importing each day of ten years would take half an hour.
 */
final class RepeatedYears {
  private static final Pattern YEAR =
      Pattern.compile("(?<=[\" ;])20\\d\\d(?=-\\d\\d-)|(?<=[A-Z])20\\d\\d(?=\")");
  private static final Pattern REVISION = Pattern.compile("(?<=^\\{\"revision\":)\\d+");

  private RepeatedYears() {}

  static void make(Path data, int years) throws IOException, InterruptedException {
    Path backup = Bench.OUTPUT.resolve("years.jsonl");
    run(data, "export", backup);
    List<String> year = Files.readAllLines(backup);
    List<String> lines = new ArrayList<>(year.subList(0, 1));
    long revision = 0;
    for (int back = years - 1; back >= 0; back--) {
      int shift = back;
      for (String line : year.subList(1, year.size() - 1)) {
        Matcher head =
            REVISION.matcher(
                YEAR.matcher(line)
                    .replaceAll(found -> Integer.toString(Integer.parseInt(found.group()) - shift))
                    .replaceFirst("(\"requestId\":\")[^\"]*", "$1"));
        lines.add(head.replaceFirst(Long.toString(head.find() ? ++revision : revision)));
      }
    }
    CRC32 checksum = new CRC32();
    lines.forEach(line -> checksum.update(line.getBytes(UTF_8)));
    lines.add("{\"crc32\":" + checksum.getValue() + "}");
    run(Running.emptyDirectory(), "restore", Files.write(backup, lines));
  }

  private static void run(Path data, String command, Path backup)
      throws IOException, InterruptedException {
    ProcessBuilder process =
        new ProcessBuilder("dist/bin/almanac-server", command, backup.toString()).inheritIO();
    process.environment().keySet().removeIf(name -> name.startsWith("ALMANAC_"));
    process.environment().put("ALMANAC_DATA_DIR", data.toString());
    Bench.require(process.start().waitFor() == 0, "the " + command + " succeeds");
  }
}
