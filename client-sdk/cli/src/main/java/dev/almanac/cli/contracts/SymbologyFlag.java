package dev.almanac.cli.contracts;

import dev.almanac.v1.Symbology;
import picocli.CommandLine.Option;

/** Whose spelling to write symbols in. */
final class SymbologyFlag {
  @Option(
      names = "--symbology",
      paramLabel = "VENDOR",
      description =
          "Write symbols as globex (the default), tastytrade, dxfeed, iqfeed, bloomberg, cqg,"
              + " tradingview, yahoo or ninjatrader does.")
  Symbology value = Symbology.SYMBOLOGY_UNSPECIFIED;
}
