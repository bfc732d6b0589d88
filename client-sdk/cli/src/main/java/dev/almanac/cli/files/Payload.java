package dev.almanac.cli.files;

import com.google.protobuf.ByteString;
import dev.almanac.definitions.DefinitionFiles;
import dev.almanac.sdk.Almanac;
import dev.almanac.v1.ContractServiceGrpc;
import dev.almanac.v1.DefinitionFile;
import dev.almanac.v1.ListProductsRequest;
import dev.almanac.v1.ListProductsResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A file as a request carries it: the wanted definitions of one of the exchange's, or its bytes.
 */
public record Payload(Optional<DefinitionFile> definitions, ByteString content) {
  private static final int MAX_BYTES = 16 << 20;

  /** With no products named, it keeps the definitions of them all. */
  public static Payload of(Path file, Almanac almanac, List<String> products) {
    return FileFlags.read(
        file,
        content -> {
          Optional<DefinitionFile> definitions =
              DefinitionFiles.read(content, () -> globexCodes(almanac, products));
          return new Payload(
              definitions,
              definitions.isPresent()
                  ? ByteString.EMPTY
                  : ByteString.copyFrom(content.readWhole(MAX_BYTES)));
        });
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
