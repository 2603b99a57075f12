package org.hoardlab.report.model;

import java.util.List;

/** How a sentence names variants. Names are quoted, since one such as "none" reads as a word. */
final class Names {
  private Names() {}

  static String quoted(String name) {
    return "`" + name + "`";
  }

  /** As in "`pull`, `push` or `hybrid`". */
  static String listed(List<String> names, String conjunction) {
    List<String> quoted = names.stream().map(Names::quoted).toList();
    int last = quoted.size() - 1;
    return last == 0
        ? quoted.get(0)
        : String.join(", ", quoted.subList(0, last)) + " " + conjunction + " " + quoted.get(last);
  }
}
