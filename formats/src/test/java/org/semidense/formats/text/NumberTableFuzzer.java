package org.semidense.formats.text;

import java.io.ByteArrayInputStream;
import java.util.Objects;
import org.semidense.formats.BadInputException;

/** A target for Jazzer: any bytes give rows or a BadInputException. */
public final class NumberTableFuzzer {
  private NumberTableFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      NumberTable.read(
          "fuzz",
          new ByteArrayInputStream(bytes),
          row -> {
            row.seconds(0);
            for (int i = 0; i < row.size(); i++) {
              if (row.number(i) != row.exact(i).doubleValue()) {
                throw new AssertionError("The two parsers differ on " + row.text(i));
              }
            }
          });
    } catch (BadInputException refused) {
      Objects.requireNonNull(refused.getMessage());
    }
  }
}
