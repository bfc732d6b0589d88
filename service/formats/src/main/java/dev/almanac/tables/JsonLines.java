package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Databento's records, one JSON object a line, as the CSV that Databento would have written. */
final class JsonLines extends InputStream {
  private static final Pattern FIRST_LINE = Pattern.compile("\\s*\\{[^\\n]*\"hd\"\\s*:\\s*\\{");
  private static final int MAX_RECORD_BYTES = 1 << 16;

  private final InputStream in;
  private List<String> headings = List.of();
  private InputStream row = InputStream.nullInputStream();
  private long number;

  JsonLines(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  static boolean recognises(String head) {
    return FIRST_LINE.matcher(head).lookingAt();
  }

  @Override
  public int read() throws IOException {
    return row.available() > 0 || advance() ? row.read() : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return row.available() > 0 || advance() ? row.read(buffer, offset, length) : -1;
  }

  private boolean advance() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && (next != '\n' || line.size() == 0); next = in.read()) {
      if (line.size() > MAX_RECORD_BYTES) {
        throw fault("it is over the limit of 64 KiB");
      }
      if (line.size() > 0 || !Character.isWhitespace(next)) {
        line.write(next);
      }
    }
    if (line.size() == 0) {
      return false;
    }
    number++;
    Map<String, String> cells = cells(line.toString(UTF_8));
    String heading = "";
    if (headings.isEmpty()) {
      headings = List.copyOf(cells.keySet());
      heading = CSVFormat.DEFAULT.format(headings.toArray()) + "\n";
    } else if (!cells.keySet().equals(Set.copyOf(headings))) {
      throw fault("it has other fields than the first; give one schema a file");
    }
    row =
        new ByteArrayInputStream(
            (heading + CSVFormat.DEFAULT.format(headings.stream().map(cells::get).toArray()) + "\n")
                .getBytes(UTF_8));
    return true;
  }

  /** The header's fields stand beside the others, and the best level's end in _00. */
  private Map<String, String> cells(String line) {
    Map<String, String> cells = new LinkedHashMap<>();
    try {
      for (var field : JsonParser.parseString(line).getAsJsonObject().entrySet()) {
        JsonElement value = field.getValue();
        if (value.isJsonObject() || value.isJsonArray()) {
          String suffix = value.isJsonArray() ? "_00" : "";
          JsonElement inner = value.isJsonArray() ? value.getAsJsonArray().get(0) : value;
          inner
              .getAsJsonObject()
              .asMap()
              .forEach((name, one) -> cells.put(name + suffix, text(one)));
        } else {
          cells.put(field.getKey(), text(value));
        }
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | IndexOutOfBoundsException e) {
      throw fault("it is no record of Databento's, or is cut short");
    }
    return cells;
  }

  private static String text(JsonElement value) {
    return value.isJsonNull() ? "" : value.getAsJsonPrimitive().getAsString();
  }

  private TableException fault(String cause) {
    return new TableException("Record " + number + ": " + cause + ".");
  }
}
