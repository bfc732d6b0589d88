package dev.almanac.cli.files;

import com.google.protobuf.ByteString;
import dev.almanac.definitions.DefinitionFiles;
import dev.almanac.sdk.Almanac;
import dev.almanac.tables.TableException;
import dev.almanac.tables.Unpacked;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.FilePart;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A file as a request carries it: the wanted definitions of one of the exchange's, or its bytes.
 */
public final class Payload {
  private static final int MAX_BYTES = 16 << 20;

  private Payload() {}

  /**
   * Reads the one file that a path holds. With no products named, it keeps the definitions of them
   * all.
   */
  public static FilePart only(Path file, Almanac almanac, List<String> products) {
    return FileFlags.read(file, content -> part(content, almanac, products).build());
  }

  /** Reads every file that the paths hold, each under its name. */
  public static List<FilePart> all(List<Path> files, Almanac almanac, List<String> products) {
    List<FilePart> parts = new ArrayList<>();
    for (Path file : files) {
      FileFlags.forEach(
          file,
          (name, content) -> {
            parts.add(
                part(content, almanac, products)
                    .setName(
                        (name.isEmpty() ? String.valueOf(file.getFileName()) : name)
                            .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"))
                    .build());
            if (parts.size() > 1
                && parts.stream().mapToLong(FilePart::getSerializedSize).sum() > MAX_BYTES) {
              throw new TableException(
                  "With the files before it, it is over the limit of 16 MiB for one import; give"
                      + " fewer, or pass --product.");
            }
          });
    }
    return parts;
  }

  private static FilePart.Builder part(Unpacked content, Almanac almanac, List<String> products)
      throws IOException {
    Optional<DefinitionFile> definitions =
        DefinitionFiles.read(content, () -> globexCodes(almanac, products));
    return definitions.isPresent()
        ? FilePart.newBuilder().setDefinitions(definitions.get())
        : FilePart.newBuilder().setContent(ByteString.copyFrom(content.readWhole(MAX_BYTES)));
  }

  private static Set<String> globexCodes(Almanac almanac, List<String> products) {
    if (!products.isEmpty()) {
      return products.stream()
          .flatMap(code -> almanac.product(code).globexCodes().stream())
          .collect(Collectors.toSet());
    }
    return almanac
        .calls()
        .list(
            ContractServiceGrpc.getListProductsMethod(),
            ListProductsRequest.getDefaultInstance(),
            ListProductsResponse::getProductsList)
        .flatMap(product -> product.getGlobexCodesList().stream())
        .collect(Collectors.toSet());
  }
}
