package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a CSV line. A log is split line by line, so that one stray quote costs one row and
 * not the rest of the file.
 */
final class Cells {
  private Cells() {}

  static List<String> split(String line, char delimiter) throws UnreadableLine {
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= line.length(); ) {
      while (start < line.length() && line.charAt(start) == ' ') {
        start++;
      }
      int close = line.startsWith("\"", start) ? closingQuote(line, start) : -1;
      int end = line.indexOf(delimiter, Math.max(start, close));
      end = end < 0 ? line.length() : end;
      String cell =
          close < 0
              ? line.substring(start, end)
              : line.substring(start + 1, close).replace("\"\"", "\"")
                  + line.substring(close + 1, end);
      cells.add(cell.strip());
      start = end + 1;
    }
    return cells;
  }

  private static int closingQuote(String line, int open) throws UnreadableLine {
    int quote = line.indexOf('"', open + 1);
    while (quote >= 0 && line.startsWith("\"", quote + 1)) {
      quote = line.indexOf('"', quote + 2);
    }
    if (quote < 0) {
      throw new UnreadableLine("a quote is not closed");
    }
    return quote;
  }
}
