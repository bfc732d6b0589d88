package dev.almanac.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.ByteStreams;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Collections;
import java.util.Objects;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Checks the parts of a workbook before the library reads them, as it trusts every size that they
 * claim.
 */
final class WorkbookParts {
  private static final int MAX_COLUMN_LETTERS = 2;
  private static final Pattern ISO_DATE_TYPE = Pattern.compile("(\\st=[\"'])d([\"'])");

  private WorkbookParts() {}

  /** Returns the workbook, with any ISO date cells made text, since the library refuses those. */
  static byte[] checked(byte[] file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      long size = 0;
      boolean hasIsoDates = false;
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        size += sizeOf(zip, part, size);
        hasIsoDates |= isSheet(part) && scan(zip.getInputStream(part));
      }
      return hasIsoDates ? withDatesAsText(zip) : file;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static long sizeOf(ZipFile zip, ZipArchiveEntry part, long before) throws IOException {
    try (CheckedInputStream content =
        new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      long size =
          ByteStreams.exhaust(ByteStreams.limit(content, Bounds.MAX_WORKBOOK_BYTES + 1L - before));
      Workbook.requireSmall(before + size);
      if (content.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException("the checksum does not match");
      }
      return size;
    }
  }

  private static boolean isSheet(ZipArchiveEntry part) {
    return !part.isDirectory() && part.getName().matches("(?i).*\\.xml");
  }

  /** Refuses a cell that lies too far out, and returns whether any is an ISO date. */
  private static boolean scan(InputStream part) throws XMLStreamException, IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    boolean hasIsoDates = false;
    try (part) {
      int cells = 0;
      for (XMLStreamReader xml = factory.createXMLStreamReader(part); xml.hasNext(); ) {
        if (xml.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        }
        if (xml.getLocalName().equals("row")) {
          cells = 0;
          Bounds.requireCaller();
        }
        if (xml.getLocalName().equals("c")) {
          String place = Objects.requireNonNullElse(xml.getAttributeValue(null, "r"), "");
          if (++cells > Bounds.MAX_CELLS
              || place.chars().filter(letter -> !Character.isDigit(letter)).count()
                  > MAX_COLUMN_LETTERS) {
            throw new TableException(
                "The workbook has a cell beyond the limit of column ZZ, at "
                    + TableException.quote(place)
                    + "; delete the columns out there.");
          }
          hasIsoDates |= "d".equals(xml.getAttributeValue(null, "t"));
        }
      }
    }
    return hasIsoDates;
  }

  private static byte[] withDatesAsText(ZipFile zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        copy.putNextEntry(new ZipEntry(part.getName()));
        try (BufferedReader content =
                new BufferedReader(new InputStreamReader(zip.getInputStream(part), ISO_8859_1));
            Scanner tags = new Scanner(content).useDelimiter("(?<=>)")) {
          while (tags.hasNext()) {
            String tag = tags.next();
            copy.write(
                (tag.contains("<c ") || tag.contains(":c ")
                        ? ISO_DATE_TYPE.matcher(tag).replaceFirst("$1str$2")
                        : tag)
                    .getBytes(ISO_8859_1));
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
