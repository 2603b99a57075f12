package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.List;

/** How a sentence names variants. Names are quoted, since one such as "none" reads as a word. */
final class Names {
  private static final int MAX_LISTED = 6;

  private Names() {}

  static String quoted(String name) {
    return "`" + name + "`";
  }

  /** As in "`pull`, `push` or `hybrid`". */
  static String listed(List<String> names, String conjunction) {
    List<String> quoted = new ArrayList<>(names.stream().map(Names::quoted).toList());
    if (names.size() > MAX_LISTED) {
      quoted.subList(MAX_LISTED - 1, names.size()).clear();
      quoted.add(names.size() - quoted.size() + " others");
    }
    int last = quoted.size() - 1;
    return last == 0
        ? quoted.get(0)
        : String.join(", ", quoted.subList(0, last)) + " " + conjunction + " " + quoted.get(last);
  }
}
